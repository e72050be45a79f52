import { InputError, named } from "../cnf/errors.ts";
import { type Formula, satisfies } from "../cnf/formula.ts";
import type { Values } from "../cnf/options.ts";
import { auto } from "./auto/auto.ts";
import { backjumping } from "./backjumping.ts";
import { bounds } from "./bounds.ts";
import { cdp, cdpCost } from "./cdp.ts";
import { countDnf } from "./dnf.ts";
import { dp } from "./dp.ts";
import { dpp } from "./dpp.ts";
import { bdr, bdrDp, dr } from "./dr.ts";
import { fal } from "./fal.ts";
import { falSubset } from "./fal-subset.ts";
import { lozinskii } from "./lozinskii.ts";
import { pb1, pb2, pb3 } from "./purdom-brown.ts";
import { query } from "./query.ts";
import type { Answer, Context, Solver } from "./solver.ts";
import { structure } from "./structure.ts";

export const solvers: readonly Solver[] = [
  auto,
  cdp,
  lozinskii,
  fal,
  dpp,
  dp,
  dr,
  bdr,
  bdrDp,
  backjumping,
  pb1,
  pb2,
  pb3,
  cdpCost,
  query,
  structure,
  bounds,
  falSubset,
];

/** Runs a solver on checked options. No model leaves here without having been tried on the formula. */
export function answerOf(solver: Solver, formula: Formula, options: Values, context: Context): Answer {
  const run = (cnf: Formula): Answer => solver.run(cnf, options, context);
  if (formula.dnf && solver.task !== "count")
    throw new InputError(`${solver.name} takes a CNF; a DNF can only be counted`);
  const answer = formula.dnf
    ? { models: countDnf(formula, (negation) => run(negation).models as bigint) }
    : run(formula);
  if (answer.model && !satisfies(answer.model, formula)) throw new Error(`${solver.name} gave a model that is not one`);
  return answer.models === undefined ? answer : { ...answer, satisfiable: answer.models > 0n };
}

/** What a trial of a solver can report, beside its time. Without a name: of an external solver. */
export function metricsOfSolver(name: string | undefined): string[] {
  const { task, metrics } =
    name === undefined ? { task: "count" as const, metrics: [] } : named("solver", solvers, name);
  return [...{ count: ["models", "satisfiable"], solve: ["satisfiable"], instrument: [] }[task], ...metrics];
}
