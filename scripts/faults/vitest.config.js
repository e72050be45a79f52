// The quick tests of the generators and of the papers' solvers, with the files in DPLAB_PLANTED in place of ours.
import { readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

/** @type {Map<string, string>} */
const planted = new Map(JSON.parse(readFileSync(String(process.env.DPLAB_PLANTED), "utf8")));

export default defineConfig({
  plugins: [{ name: "fault", enforce: "pre", load: (path) => planted.get(path) }],
  test: {
    include: [
      "generators/*.test.ts",
      "solvers/{counting/counting,counting/kernel/kernel,resolution/extension,search/solving}.test.ts",
    ],
    // The pinned output changes with any fault in a generator, and so shows nothing of its structure.
    testNamePattern: /^(?!seeded output is pinned)/,
    bail: 1,
    testTimeout: 120_000,
    maxWorkers: "100%",
  },
});
