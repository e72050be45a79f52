// Prints the share of the source's lines that both suites run, and the files with the most lines that they do not.
// Vitest sees only what runs in its own processes, so c8 adds what runs in the commands that the tests start.

import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "./bundle.js";

const OUT = join("results", ".coverage");
const SOURCE = "{index.ts,{cnf,generators,solvers,harness,plots,pipeline,experiments,scripts}/**/*.ts}";
/** The kernel is compiled to WebAssembly, and the benchmarks are run by hand. */
const LEFT_OUT = "{**/*.test.ts,**/testing.ts,**/assembly/**,scripts/bench*,scripts/benchmarks/**}";

/** @type {(args: string[], env?: NodeJS.ProcessEnv) => void} */
const npx = (args, env = {}) => void spawnSync("npx", args, { stdio: "inherit", env: { ...process.env, ...env } });

/** By file and line: whether it ran. @type {(folder: string) => Map<string, Map<number, boolean>>} */
function linesIn(folder) {
  const records = readFileSync(join(OUT, folder, "lcov.info"), "utf8").split("end_of_record");
  return new Map(
    records.map((record) => {
      const lines = [...record.matchAll(/^DA:(\d+),(\d+)/gm)];
      return [
        /^SF:(.*)/m.exec(record)?.[1] ?? "",
        new Map(lines.map(([, line, hits]) => [Number(line), hits !== "0"])),
      ];
    }),
  );
}

rmSync(OUT, { recursive: true, force: true });
await bundle("dist", { sourcemap: true });
rmSync(join("dist", ".stamp"));
const raw = join(process.cwd(), OUT, "raw");
const settings = { include: SOURCE, exclude: LEFT_OUT, reporter: "lcovonly", reportsDirectory: join(OUT, "inside") };
const flags = Object.entries(settings).map(([name, value]) => `--coverage.${name}=${value}`);
npx(["vitest", "run", "--reporter=dot", "--coverage.enabled", "--coverage.reportOnFailure", ...flags], {
  DPLAB_COVERAGE: raw,
});
npx([
  "c8",
  "report",
  "--merge-async",
  "--temp-directory",
  raw,
  "--include=dist/**",
  "--reporter=lcovonly",
  "-o",
  join(OUT, "commands"),
]);

const inCommands = linesIn("commands");
const files = [...linesIn("inside")].map(([file, lines]) => {
  const missed = [...lines].filter(([line, ran]) => !ran && !inCommands.get(file)?.get(line)).map(([line]) => line);
  return { file, lines: lines.size, missed };
});
files.sort((a, b) => b.missed.length - a.missed.length);
for (const { file, missed } of files.slice(0, 20)) console.log(`${file}: ${missed.join(" ")}`);
const all = files.reduce((sum, { lines }) => sum + lines, 0);
const ran = all - files.reduce((sum, { missed }) => sum + missed.length, 0);
console.log(`${ran} of ${all} lines ran: ${((100 * ran) / all).toFixed(1)}%`);
