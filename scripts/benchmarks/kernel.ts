// The kernel against the plain CDP and any peers, on the same instances and one thread each.
import { spawnSync } from "node:child_process";
import { basename, join, resolve } from "node:path";
import { sum } from "d3-array";
import { formatDimacs } from "../../cnf/dimacs/writer.ts";
import { InputError } from "../../cnf/errors.ts";
import type { Values } from "../../cnf/options.ts";
import { explained, writeWhole } from "../../harness/files/io.ts";
import { parseCsv } from "../../harness/storing/csv.ts";
import {
  type Benchmark,
  fastest,
  instances,
  inTemporaryFolder,
  type Timing,
  tableOf,
  time,
  total,
} from "./benchmark.ts";

const COUNTERS = ["models", "calls", "max_stored"];
const WORKLOADS: [name: string, count: number, generator: string, parameters: Values, small: number][] = [
  ["n = 50, m = 140, p = 0.1", 3, "literal-probability", { n: 50, m: 140, p1: 0.1, p2: 0.1 }, 6],
  ["n = 50, m = 200, p = 0.1", 1, "literal-probability", { n: 50, m: 200, p1: 0.1, p2: 0.1 }, 6],
  ["n = 40, m = 200, p = (0.1, 0.2)", 10, "literal-probability", { n: 40, m: 200, p1: 0.1, p2: 0.2 }, 6],
  ["3-CNF, n = 50, m = 60, small = 0", 3, "uniform", { n: 50, m: 60 }, 0],
  ["3-CNF, n = 50, m = 150, small = 0", 50, "uniform", { n: 50, m: 150 }, 0],
];

/** A peer times itself, so that starting and reading are not charged to it. */
function runPeer(peer: string, small: number, files: string[]): Timing {
  const { error, status, stdout } = spawnSync(resolve(peer), [String(small), ...files], { encoding: "utf8" });
  if (error) throw explained(error, `run ${peer}`);
  if (status !== 0) throw new InputError(`${peer} failed with code ${status}`);
  const rows = parseCsv(stdout, `the output of ${peer}`).filter(([file]) => files.includes(file));
  const seconds = sum(rows, (row) => Number(row[4]));
  if (rows.length !== files.length || !(seconds > 0))
    throw new InputError(`${peer} must print file,${COUNTERS},seconds for each file`);
  return { metrics: rows.map((row) => Object.fromEntries(COUNTERS.map((name, i) => [name, row[i + 1]]))), seconds };
}

function demandSame(name: string, workload: string, other: Timing, ours: Timing): void {
  for (const [index, metrics] of ours.metrics.entries()) {
    const [counter] = COUNTERS.filter((key) => String(other.metrics[index][key]) !== String(metrics[key]));
    if (!counter) continue;
    throw new InputError(
      `${workload}, index ${index}: ${counter} is ${other.metrics[index][counter]} for ${name} and ${metrics[counter]} for the kernel`,
    );
  }
}

export const kernel: Benchmark = {
  name: "kernel",
  run: ({ peers, plain }) =>
    inTemporaryFolder((folder) => {
      const rivals = [...peers.map((peer) => basename(peer)), ...(plain ? ["plain"] : [])];
      const rows = WORKLOADS.map(([workload, count, generator, parameters, small]) => {
        const formulas = instances(count, generator, parameters);
        const files = formulas.map((_, index) => join(folder, `${index}.cnf`));
        for (const [index, file] of files.entries()) writeWhole(file, formatDimacs(formulas[index]));
        const ours = time("cdp", formulas, { small });
        const others = peers.map((peer) => fastest(() => runPeer(peer, small, files)));
        if (plain) others.push(time("cdp", formulas, { small, engine: "plain" }));
        for (const [i, other] of others.entries()) demandSame(rivals[i], workload, other, ours);
        const perCall = ({ seconds }: Timing): number => (1e9 * seconds) / total(ours, "calls");
        const columns = others.flatMap((other) => [perCall(other), other.seconds / ours.seconds]);
        return [workload, total(ours, "calls"), perCall(ours), ...columns];
      });
      const headings = ["workload", "calls", "kernel, ns", ...rivals.flatMap((name) => [`${name}, ns`, "ratio"])];
      const checked = rivals.length > 0 ? ` On every instance all give the same ${COUNTERS.join(", ")}.` : "";
      return [tableOf(`CDP: nanoseconds a call, and each other's time over the kernel's.${checked}`, headings, rows)];
    }),
};
