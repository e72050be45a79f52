// A small command's whole time, against that of starting Node.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { min, range } from "d3-array";
import { writeWhole } from "../../harness/files/io.ts";
import { type Benchmark, inTemporaryFolder, tableOf } from "./benchmark.ts";
import { DPLAB } from "./process.ts";

const ROUNDS = 10;
const FORMULA = "p cnf 5 2\n1 2 3 0\n-3 4 5 0\n";
const COMMANDS = [
  "count f.cnf",
  "count -",
  "solve f.cnf",
  "belief f.cnf --clause 1",
  "inspect f.cnf",
  "generate parity --n 3",
  "list",
  "--help",
];

export const start: Benchmark = {
  name: "start",
  run: () =>
    inTemporaryFolder((cwd) => {
      writeWhole(join(cwd, "f.cnf"), FORMULA);
      const milliseconds = (args: string[]): number => {
        const begun = performance.now();
        const { stderr } = spawnSync(process.execPath, args, { cwd, input: FORMULA, encoding: "utf8" });
        if (stderr) throw new Error(stderr);
        return performance.now() - begun;
      };
      const all = [["-e", "0"], ...COMMANDS.map((command) => [DPLAB, ...command.split(" ")])];
      const rounds = range(ROUNDS).map(() => all.map(milliseconds));
      const [node, ...ours] = all.map((_, i) => min(rounds, (round) => round[i]) as number);
      const rows = COMMANDS.map((command, i) => [command, ours[i], ours[i] / node]);
      return [tableOf("Small commands.", ["dplab", "ms", "over node -e 0"], rows)];
    }),
};
