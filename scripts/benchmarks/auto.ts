// The default counter: against CDP on the papers' random families, and on formulas with structure.
import { InputError } from "../../cnf/errors.ts";
import type { Formula } from "../../cnf/formula.ts";
import type { Values } from "../../cnf/options.ts";
import { findFormulas } from "../../experiments/studies/files.ts";
import { readDimacsFile } from "../../harness/files/formula.ts";
import { formatPairs } from "../../harness/running/trial.ts";
import { log } from "../arguments/flags.ts";
import { type Benchmark, instances, tableOf, time } from "./benchmark.ts";

const FAMILIES: [count: number, generator: string, parameters: Values][] = [
  [500, "literal-probability", { n: 20, m: 200, p1: 0.3, p2: 0.3 }],
  [500, "literal-probability", { n: 60, m: 20, p1: 0.1, p2: 0.1 }],
  [5, "literal-probability", { n: 50, m: 120, p1: 0.1, p2: 0.1 }],
  [5, "literal-probability", { n: 60, m: 120, p1: 0.1, p2: 0.1 }],
  [20, "literal-probability", { n: 80, m: 140, p1: 0.1, p2: 0.2 }],
  [500, "uniform", { n: 50, m: 10 }],
  [5, "uniform", { n: 50, m: 60 }],
  [100, "uniform", { n: 50, m: 215 }],
];
const LIMIT = { seconds: 60 };

async function structured(globs: string[]): Promise<[string, Formula][]> {
  const formulas: [string, Formula][] = [
    ["chain, 6 clauses a subtheory", instances(1, "chain", { subtheories: 2000, clauses: 6 })[0]],
  ];
  for (const { file } of findFormulas(globs, ".")) {
    try {
      formulas.push([file, (await readDimacsFile(file)).formula]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      log(`Left out: ${error.message}`);
    }
  }
  return formulas;
}

export const auto: Benchmark = {
  name: "auto",
  async run({ files }) {
    const random = FAMILIES.map(([count, generator, parameters]) => {
      const formulas = instances(count, generator, parameters);
      const [ours, cdp] = [time("auto", formulas), time("cdp", formulas)];
      const name = `${generator} ${formatPairs(parameters)}`;
      if (ours.metrics.some(({ models }, i) => models !== cdp.metrics[i].models))
        throw new Error(`auto and cdp disagree on ${name}`);
      return [name, (1000 * ours.seconds) / count, ours.seconds / cdp.seconds];
    });
    const others = (await structured(files)).map(([name, formula]) => {
      const { metrics, seconds } = time("auto", [formula], {}, LIMIT);
      return [name, formula.variables, String(metrics[0].satisfiable ?? "timeout"), seconds];
    });
    return [
      tableOf("auto on the papers' random families.", ["family", "mean ms", "auto / cdp"], random),
      tableOf("auto on formulas with structure.", ["formula", "variables", "satisfiable", "seconds"], others),
    ];
  },
};
