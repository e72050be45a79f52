// npm run bench. docs/speed.md has the current figures.

import { named } from "../cnf/errors.ts";
import { processor } from "../harness/storing/run-record.ts";
import { markdownTable } from "../plots/tables/markdown.ts";
import { log, print, text, toggle } from "./arguments/flags.ts";
import { auto, techniques } from "./benchmarks/auto.ts";
import { circuit } from "./benchmarks/circuit.ts";
import { cliffs } from "./benchmarks/cliffs.ts";
import { dp, dr } from "./benchmarks/dechter-rish.ts";
import { kernel } from "./benchmarks/kernel.ts";
import { oneFormula } from "./benchmarks/one-formula.ts";
import { reader } from "./benchmarks/reader.ts";
import { start } from "./benchmarks/start.ts";
import { harness, threads } from "./benchmarks/threads.ts";
import { main } from "./main.ts";

const BENCHMARKS = [kernel, oneFormula, threads, harness, dp, dr, auto, techniques, cliffs, circuit, start, reader];
const NAMES = BENCHMARKS.map(({ name }) => name);

await main("npm run bench --", (parser) =>
  parser.command(
    "$0 [benchmarks..]",
    "Time the solvers, and print Markdown tables",
    (yargs) =>
      yargs.positional("benchmarks", { type: "string", describe: `${NAMES.join(", ")}; by default all` }).options({
        peer: text("(kernel) another CDP, run as PEER SMALL FILE...; it may be repeated"),
        plain: { ...toggle("(kernel) time the plain TypeScript CDP too, which takes minutes"), default: true },
        files: text("(techniques, cliffs, circuit) a glob of DIMACS files to count"),
      }),
    async (args) => {
      const all = (value: unknown): string[] => [value ?? []].flat().map(String);
      const names = all(args.benchmarks);
      const chosen = (names.length > 0 ? names : NAMES).map((name) => named("benchmark", BENCHMARKS, name));
      const settings = { peers: all(args.peer), plain: args.plain, files: all(args.files) };
      print(`${processor()}, Node ${process.versions.node}`);
      for (const { name, run } of chosen) {
        log(`Timing ${name}`);
        for (const table of await run(settings)) print("", table.caption, "", markdownTable(table));
      }
    },
  ),
);
