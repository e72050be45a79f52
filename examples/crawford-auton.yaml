# yaml-language-server: $schema=../study.schema.json
# Crawford and Auton, "Experimental results on the crossover point in random 3-SAT", Artificial Intelligence 81 (1996).
# We know their m = 4.258 n + 58.26 n^(-2/3) only as others quote it. crawford-auton.csv has its values.
title: The crossover point of random 3-SAT
paper: Crawford and Auton 1996
generator: uniform
cells:
  - { n: 20, m: { from: 73, to: 113, step: 5 } }
  - { n: 40, m: { from: 151, to: 199, step: 6 } }
  - { n: 60, m: { from: 231, to: 287, step: 7 } }
  - { n: 80, m: { from: 312, to: 376, step: 8 } }
  - { n: 100, m: { from: 393, to: 465, step: 9 } }
instances: 1000
solvers: [cdcl]
fits:
  - { name: crossover, type: crossing, metric: satisfiable, statistic: percent, along: m, at: 50 }
  - name: rate
    type: exponential
    metric: dead_ends
    statistic: median
    along: n
    where: { m: [93, 175, 259, 344, 429] } # The cells at their crossover
claims:
  - {
      text: The cost at the crossover grows exponentially,
      source: abstract of their 1993 paper,
      of: rate,
      at_least: 0.02,
    }
compare: { file: crawford-auton.csv }
figure:
  - { fit: crossover, title: Satisfiable formulas }
  - { y: crossover, title: The crossover }
  - { y: crossover, type: ratio, title: Against their formula }
  - { fit: rate, title: The cost there }
