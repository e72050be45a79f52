# Three solvers on a folder of files: standings, a cactus plot and scatter plots. Needs cadical and minisat on the PATH.
title: DP-backtracking against CaDiCaL and MiniSat
files: formulas/**/*.cnf
limits: { seconds: 10, memory: 2G }
solvers:
  - dp
  - { command: [cadical, -q] }
  - { command: [minisat], metrics: { conflicts: 'conflicts\s*:\s*(\d+)' } }
