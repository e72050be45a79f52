// The DIMACS reader, on a large file and on one ten times as large.
import { appendFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { attempt, writeWhole } from "../../harness/files/io.ts";
import { type Benchmark, instances, inTemporaryFolder, tableOf } from "./benchmark.ts";
import { inProcess } from "./process.ts";

/** A block of about 5 MB, which the files repeat. */
const BLOCK = { n: 100_000, m: 236_000 };

export const reader: Benchmark = {
  name: "reader",
  run: () =>
    inTemporaryFolder((folder) => {
      const file = join(folder, "large.cnf");
      const block = instances(1, "uniform", BLOCK)[0]
        .clauses.map((clause) => `${clause.join(" ")} 0\n`)
        .join("");
      const rows = [10, 100].map((blocks) => {
        // The solver is stopped at once, and the time that it reports is taken off.
        writeWhole(file, `p cnf ${BLOCK.n} ${blocks * BLOCK.m}\n`);
        for (let i = 0; i < blocks; i++) attempt(`write ${file}`, () => appendFileSync(file, block));
        const { output, seconds, megabytes } = inProcess(["count", file, "--solver", "cdp", "--timeout", "0.001"]);
        const [size, reading] = [statSync(file).size / 1e6, seconds - (output as { seconds: number }).seconds];
        return [size, reading, size / reading, megabytes];
      });
      const caption = "Starting dplab and reading a 3-CNF.";
      return [tableOf(caption, ["MB in the file", "seconds", "MB a second", "peak MB"], rows)];
    }),
};
