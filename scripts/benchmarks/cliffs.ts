// Looks for formulas on which auto's defaults lose badly to switching one technique off.

import { cross, range } from "d3-array";
import type { Formula } from "../../cnf/formula.ts";
import type { Values } from "../../cnf/options.ts";
import { formatPairs } from "../../harness/trials/trial.ts";
import { log } from "../arguments/flags.ts";
import { countWith, readAll, SWITCHES } from "./auto.ts";
import { type Benchmark, instances, tableOf } from "./benchmark.ts";

/** The default may take this many times as long as the best switch, and so many seconds more. */
const [FACTOR, SLACK] = [3, 0.3];
const LIMIT = 4;

/** Each family grows until the default reaches the limit. */
const FAMILIES: [generator: string, sizes: number[], parameters: (size: number) => Values][] = [
  ["literal-probability", [30, 50, 70, 100], (n) => ({ n, m: 2 * n, p1: 0.1, p2: 0.1 })],
  ["literal-probability", [30, 50, 70, 100], (n) => ({ n, m: n, p1: 0.04, p2: 0.04 })],
  ["uniform", [30, 50, 70, 90], (n) => ({ n, m: n })],
  ["uniform", [30, 50, 70], (n) => ({ n, m: 2 * n })],
  ["uniform", [50, 100, 150, 200], (n) => ({ n, m: 4 * n })],
  ["uniform", [50, 100, 200], (n) => ({ n, m: n, k: 2 })],
  ["uniform", [30, 40, 50, 60], (n) => ({ n, m: n, k: 4 })],
  ["uniform", [30, 40, 50], (n) => ({ n, m: 4 * n, k: 5 })],
  ["uniform", [50, 100, 200], (n) => ({ n, m: n / 5, k: 10 })],
  ["mixed", [40, 60, 80, 120], (n) => ({ n, m: 1.5 * n, k1: 2, k2: 5 })],
  ["horn", [40, 60, 100], (n) => ({ n, m: 2 * n, facts: 2 })],
  ["chain", [10, 100, 2000, 20_000], (subtheories) => ({ subtheories, clauses: 6 })],
  ["chain", [3, 10, 100], (subtheories) => ({ subtheories, variables: 15, clauses: 30 })],
  ["hard-chain", [10, 100], (subtheories) => ({ subtheories, clauses: 13, position: 9 })],
  ["tree", [10, 100, 2000], (subtheories) => ({ subtheories, clauses: 6 })],
  ["km-tree", [10, 100, 1000], (cliques) => ({ k: 2, m: 4, cliques, clauses_per_clique: 7 })],
  ["km-tree", [5, 20, 100], (cliques) => ({ k: 8, m: 6, cliques, clauses_per_clique: 12 })],
  ["planted", [50, 100, 150, 200], (n) => ({ n, m: 4.5 * n })],
  ["colouring", [16, 30, 50, 80], (n) => ({ n, edges: 1.5 * n })],
  ["tseitin", [4, 6, 7, 8, 9], (n) => ({ graph: "grid", n, total: "even" })],
  ["tseitin", [16, 24, 32, 40], (n) => ({ n, total: "even" })],
  ["tseitin", [16, 24, 32], (n) => ({ n })],
  ["pigeonhole", [6, 7, 8, 9], (holes) => ({ holes })],
  ["pigeonhole", [7, 9, 11, 13], (holes) => ({ holes, pigeons: holes })],
  ["ladder", [10, 100, 1000], (n) => ({ n })],
  ["parity", [10, 100, 1000], (n) => ({ n })],
];

/** Every formula is counted in three ways. */
const QUESTIONS: Record<string, (n: number) => Partial<Formula>> = {
  plain: () => ({}),
  weighted: (n) => ({ weights: Object.fromEntries(range(1, n + 1).map((x) => [x, `0.${1 + (x % 9)}`])) }),
  projected: (n) => ({ show: range(1, n + 1, 2) }),
};

export const cliffs: Benchmark = {
  name: "cliffs",
  async run({ files }) {
    const rows: (string | number)[][] = [];
    const tally = { tried: 0, unfinished: 0 };
    /** Returns whether the default finished. A switch gets only the time in which it would show a cliff. */
    const sweep = (name: string, formula: Formula): boolean => {
      const { status, seconds } = countWith({}, formula, LIMIT);
      const allowed = (seconds - SLACK) / FACTOR;
      tally.tried++;
      if (allowed > 0) log(`${name}: ${seconds} s`);
      if (status !== "ok") tally.unfinished++;
      for (const [off, options] of allowed > 0 ? SWITCHES.slice(1) : []) {
        const other = countWith(options, formula, allowed);
        if (other.status === "ok") rows.push([name, status === "ok" ? seconds : `over ${LIMIT}`, off, other.seconds]);
      }
      return status === "ok";
    };
    for (const [[generator, sizes, parametersOf], [type, question]] of cross(FAMILIES, Object.entries(QUESTIONS))) {
      for (const parameters of sizes.map(parametersOf)) {
        const [formula] = instances(1, generator, parameters);
        if (!sweep(`${generator} ${formatPairs(parameters)}, ${type}`, { ...formula, ...question(formula.variables) }))
          break;
      }
    }
    for (const [file, formula] of await readAll(files)) sweep(file, formula);
    const caption = `Where the default takes over ${FACTOR} times as long as a switch, plus ${SLACK} s. It was tried on ${tally.tried} formulas, and reached the limit on ${tally.unfinished}.`;
    return [tableOf(caption, ["formula", "default, s", "switched off", "then, s"], rows)];
  },
};
