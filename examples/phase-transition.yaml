# Mitchell, Selman and Levesque's picture: random 3-CNF is hardest where half of the formulas are satisfiable.
title: The phase transition of random 3-CNF
generator: uniform
parameters:
  n: [20, 40, 50]
  ratio: { from: 2, to: 8, step: 0.25 }
instances: 100
solvers: [dpp]
statistics:
  - { metric: calls, statistic: median }
  - { metric: satisfiable, statistic: percent }
figure:
  - { x: ratio, y: calls }
  - { x: ratio, y: satisfiable }
