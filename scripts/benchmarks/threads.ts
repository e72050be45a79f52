// Whole runs, each in a process of its own: how they gain from a second thread, and what they spend beside solving.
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
