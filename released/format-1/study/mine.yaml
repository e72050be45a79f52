files: "*.cnf"
limits: { seconds: 60 }
solvers:
  - auto
  - { command: [sh, solver.sh], label: outside }
