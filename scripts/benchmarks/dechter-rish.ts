// DP-backtracking and directional resolution.

import { join } from "node:path";
import { formatDimacs } from "../../cnf/dimacs/writer.ts";
import { named } from "../../cnf/errors.ts";
import type { Formula } from "../../cnf/formula.ts";
import { readValues } from "../../cnf/options.ts";
import { CHAIN_CLAUSES } from "../../experiments/dechter-rish/chains.ts";
import { writeWhole } from "../../harness/files/io.ts";
import { execute } from "../../harness/running/execute.ts";
import { solvers } from "../../solvers/index.ts";
import { type Benchmark, instances, inTemporaryFolder, tableOf, time, total } from "./benchmark.ts";
import { inProcess } from "./process.ts";

export const dp: Benchmark = {
  name: "dp",
  async run() {
    const workloads: [string, Formula[]][] = [
      ["100 chains, m = 349", instances(100, "chain", { clauses: 13 })],
      ["100 chains, m = 399", instances(100, "chain", { clauses: 15 })],
      ["Table 1, m = 1200", instances(20, "uniform", { n: 200, m: 1200, p: 0.7 })],
      ["Table 1, m = 1300", instances(20, "uniform", { n: 200, m: 1300, p: 0.7 })],
      ["Table 1, m = 1400", instances(20, "uniform", { n: 200, m: 1400, p: 0.7 })],
    ];
    const rows = workloads.map(([name, formulas]) => {
      const timing = time("dp", formulas, {}, { dead_ends: 1_000_000 });
      return [name, total(timing, "dead_ends"), total(timing, "dead_ends") / timing.seconds];
    });
    const caption = "DP-backtracking with its ordering, up to a million dead ends an instance.";
    return [tableOf(caption, ["workload", "dead ends", "dead ends a second"], rows)];
  },
};

/** Few enough for most long chains to be satisfiable. Only those make DR go through all of the chain. */
const LONG_CHAIN_CLAUSES = 6;

const LONGEST = 100_000;

/**
 * Every length gets the same work in all, and its mean time. The fastest of a few short runs would be one that met no
 * garbage collection, and no long run has that luck.
 */
function firstSatisfiable(subtheories: number): { formula: Formula; seconds: number } {
  const solver = named("solver", solvers, "dr");
  for (let count = 1; ; count++) {
    const formula = instances(count, "chain", { subtheories, clauses: LONG_CHAIN_CLAUSES })[count - 1];
    if (!execute(solver, formula, readValues("dr", solver.options, {}), {}, "").metrics.satisfiable) continue;
    const repeats = LONGEST / subtheories;
    return { formula, seconds: time("dr", new Array(repeats).fill(formula)).seconds / repeats };
  }
}

export const dr: Benchmark = {
  name: "dr",
  run: () =>
    inTemporaryFolder((folder) => {
      const short = CHAIN_CLAUSES.map((clauses) => {
        const formulas = instances(100, "chain", { clauses });
        return [formulas[0].clauses.length, (1000 * time("dr", formulas).seconds) / formulas.length];
      });
      const long = [1000, 10_000, LONGEST].map((subtheories) => {
        const file = join(folder, "chain.cnf");
        const { formula, seconds } = firstSatisfiable(subtheories);
        writeWhole(file, formatDimacs(formula));
        const { megabytes } = inProcess(["solve", file, "--solver", "dr"]);
        return [subtheories, seconds, (1e6 * seconds) / subtheories, megabytes];
      });
      return [
        tableOf("DR with its ordering and a model, on Table 3's chains.", ["m", "mean ms"], short),
        tableOf(
          `The same on the first satisfiable long chain, with ${LONG_CHAIN_CLAUSES} clauses a subtheory. The memory is that of dplab solve.`,
          ["subtheories", "seconds", "µs a subtheory", "peak MB"],
          long,
        ),
      ];
    }),
};
