// The tests that `npm run mutate` runs on each mutant. Those that start the built command line would not see it.
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    testTimeout: 120_000,
    // These simulations take seconds, for each of hundreds of mutants.
    testNamePattern: /^(?!.*(is calibrated|heavy-tailed|the comparison can fail|judged by rank))/,
    include: [
      "harness/trials/{identity,status}.test.ts",
      "harness/statistics/{compare,samples,maxima,proportions,disagreements,pools,rulings}.test.ts",
      "harness/external/output-parser.test.ts",
      "solvers/counting/auto/cache.test.ts",
    ],
  },
});
