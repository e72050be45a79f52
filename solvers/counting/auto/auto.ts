// The default counter, and the one for real files: plain, weighted and projected. It joins the papers' ideas (CDP's
// splitting, De Ita et al.'s components, Dechter and Rish's induced width) with those of today's counters. Each technique
// has a file that names its source, and an option that switches it off. docs/speed.md shows what each is worth.

import type { Formula } from "../../../cnf/formula.ts";
import { flag } from "../../../cnf/options.ts";
import { problemType } from "../../../cnf/problem.ts";
import { formatRational, lowestTerms, product } from "../../../cnf/rational.ts";
import type { Engine } from "../../search/cdcl/engine.ts";
import type { Answer, Context, Solver } from "../../solver.ts";
import { defineSolver } from "../../solver.ts";
import { decompositionBonus } from "./decomposition.ts";
import { countDense, hasLongClauses, outrightCounter, suitsKernel } from "./dense.ts";
import type { Preprocessing } from "./preprocessing/preprocess.ts";
import { preprocess } from "./preprocessing/preprocess.ts";
import { Problem } from "./problem.ts";
import { ComponentSearch } from "./search.ts";

type AutoOptions = Preprocessing & {
  cache: number;
  learning: boolean;
  activity: boolean;
  decomposition: boolean;
  kernel: boolean;
};

/** Euclid's algorithm is quadratic, so a fraction with more bits than this is left as it is. */
const MOST_BITS_TO_REDUCE = 100_000n;

const CONFLICTS_A_REPORT = 1024;

function countProblem(problem: Problem, options: AutoOptions, context: Context): bigint {
  const isPlain = problem.weights.size === 0 && !problem.shown.includes(0, 1);
  const formula = { variables: problem.variables, clauses: problem.clauses };
  if (options.kernel && isPlain && suitsKernel(formula)) return countDense(formula, context);
  const bonus = options.decomposition
    ? decompositionBonus(formula, context.random)
    : new Float64Array(problem.variables + 1);
  const outright = options.kernel && isPlain && hasLongClauses(formula) ? outrightCounter(problem, context) : undefined;
  const rules = { ...options, cache: options.cache * 2 ** 20, outright };
  return new ComponentSearch(problem, problem.engine() as Engine, bonus, rules, context).run();
}

function answerFor(formula: Formula, options: AutoOptions, context: Context): Answer {
  const { counters } = context;
  Object.assign(counters, { calls: 1, cache_hits: 0, conflicts: 0 });
  if (options.kernel && problemType(formula) === "mc" && suitsKernel(formula))
    return { models: countDense(formula, context) };
  const problem = preprocess(Problem.of(formula), options, () => {
    if (++counters.conflicts % CONFLICTS_A_REPORT === 0) context.progress?.(0);
  });
  const numerator = problem ? countProblem(problem, options, context) * product(problem.factors) : 0n;
  if (!formula.weights) return { models: numerator };
  const exact = { numerator, denominator: product(problem?.divisors ?? []) };
  const fraction = exact.denominator >> MOST_BITS_TO_REDUCE === 0n ? lowestTerms(exact) : exact;
  return { weight: formatRational(fraction), fraction, satisfiable: problem !== undefined };
}

export const auto: Solver = defineSolver<AutoOptions>({
  name: "auto",
  version: 2,
  summary: "preprocessing, cached components with clause learning, and the CDP kernel; also weighted and projected",
  task: "count",
  anyProblem: true,
  options: {
    cache: { kind: "number", help: "megabytes for the cache of components", min: 0, max: 2000, default: 256 },
    learning: flag("learn clauses from conflicts", true),
    activity: flag("prefer the variables of recent conflicts", true),
    decomposition: flag("branch along a tree decomposition", true),
    backbone: flag("first fix the literals that every model has", true),
    equivalences: flag("first merge equivalent literals", true),
    vivification: flag("first drop the literals and clauses that the others imply", true),
    defined_variables: flag("first eliminate variables that the others define", true),
    kernel: flag("leave small or dense formulas to the CDP kernel", true),
  },
  metrics: ["calls", "cache_hits", "conflicts"],
  run: answerFor,
});
