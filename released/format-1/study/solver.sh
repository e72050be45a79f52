# Knows the study's two formulas, and notes each call.
echo called >>calls.txt
if grep -q "^p cnf 1 " "$1"; then echo "s UNSATISFIABLE"; else printf 's SATISFIABLE\nv 1 2 3 0\n'; fi
