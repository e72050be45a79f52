extends: table2
parameters: { m: [20, 40, 60, 80] }
instances: 30
solvers: [cdp, { solver: cdp, options: { split: ./jeroslow-wang.ts } }]
