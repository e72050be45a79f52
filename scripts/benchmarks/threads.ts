// Whole runs, each in a process of its own: how they gain from a second thread, and what they spend beside solving.

import { join } from "node:path";
import { writeJson } from "../../harness/files/io.ts";
import type { Timings } from "../../harness/storing/run-record.ts";
import { type Benchmark, inTemporaryFolder, tableOf } from "./benchmark.ts";
import { inProcess } from "./process.ts";

const RUNS: [experiment: string, full: boolean, jobs: number][] = [
  ["table1", false, 1],
  ["table1", false, 2],
  ["table2", true, 2],
];

export const threads: Benchmark = {
  name: "threads",
  async run() {
    const rows = [];
    for (const [experiment, full, jobs] of RUNS) {
      const args = ["exp", experiment, ...(full ? ["--full"] : []), "--jobs", String(jobs)];
      const { output, seconds, megabytes } = await inTemporaryFolder((out) => inProcess([...args, "--out", out]));
      const { generating, storing, summarising, wall } = (output as { experiments: { seconds: Timings }[] })
        .experiments[0].seconds;
      // Generating is summed over the threads; the other two run on the main thread.
      rows.push({ args, seconds, share: (100 * (generating / jobs + storing + summarising)) / wall, megabytes });
    }
    return [
      tableOf(
        `Whole runs. Two threads are ${(rows[0].seconds / rows[1].seconds).toFixed(2)} times as fast as one.`,
        ["command", "seconds", "% generating, storing, summarising", "peak MB"],
        rows.map(({ args, seconds, share, megabytes }) => [args.join(" "), seconds, share, megabytes]),
      ),
    ];
  },
};

/** The harness at its limit, where the trials themselves take next to nothing. */
export const harness: Benchmark = {
  name: "harness",
  async run() {
    const rows = [];
    for (const instances of [10_000, 100_000]) {
      const { seconds, megabytes } = await inTemporaryFolder((out) => {
        const parameters = { n: 10, m: { from: 5, to: 50, step: 5 } };
        const statistics = [{ metric: "calls", statistic: "median" }];
        writeJson(join(out, "many.json"), {
          generator: "uniform",
          parameters,
          instances,
          solvers: ["cdp"],
          statistics,
        });
        return inProcess(["exp", join(out, "many.json"), "--out", out]);
      });
      rows.push([10 * instances, seconds, (1e6 * seconds) / (10 * instances), megabytes]);
    }
    return [tableOf("A study of small trials.", ["trials", "seconds", "µs a trial", "peak MB"], rows)];
  },
};
