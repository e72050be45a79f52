name: endings
files: "*.cnf"
limits: { seconds: 60 }
solvers:
  - { solver: bdr, label: unknown }
  - { solver: dr, label: clause_limit, limits: { clauses: 2000 } }
  - { solver: dp, label: dead_end_limit, limits: { dead_ends: 5 } }
  - { solver: cdp, label: timeout, limits: { seconds: 0.2 } }
  - { solver: fal, label: out_of_memory, limits: { clauses: 100000000 } }
  - { command: [sh, -c, "echo s SATISFIABLE"], label: ok }
  - { command: [sh, -c, "echo s SATISFIABLE; echo v $(seq 300) 0"], label: wrong_model }
  - { command: [sh, -c, "exit 3"], label: crashed }
