// Makes a problem smaller, and keeps its count. Every step has a budget in ticks, so a run is the same on every machine.

import { literalsIn } from "../../../../cnf/formula.ts";
import { minFill } from "../../../../cnf/structure/orderings.ts";
import { Cdcl } from "../../../search/cdcl/cdcl.ts";
import type { Engine } from "../../../search/cdcl/engine.ts";
import type { Problem } from "../problem.ts";
import { findBackbone } from "./backbone.ts";
import { eliminateDefined } from "./defined-variables.ts";
import { mergeEquivalents } from "./equivalences.ts";
import { vivify } from "./vivification.ts";

export type Preprocessing = Record<"backbone" | "equivalences" | "vivification" | "defined_variables", boolean>;

const MOST_ROUNDS = 4;
/** Another round must follow one that took off at least this share of the literals. */
const WORTHWHILE = 0.03;

/** With so many literals and so small a width, the search is over sooner than the steps would be. */
const [LONG, THIN] = [30_000, 7];

function isLongAndThin({ formula, shown }: Problem): boolean {
  const { clauses } = formula;
  // The width does not bound a search that must leave some variables to the end.
  const isAllShown = (): boolean => clauses.every((clause) => clause.every((literal) => shown[Math.abs(literal)]));
  return literalsIn(clauses) > LONG && isAllShown() && minFill(formula, THIN) !== undefined;
}

function propagate(problem: Problem): void {
  problem.fix(problem.engine() as Engine);
}

/** Two problems with the same count. They have a model, and neither unit clauses nor unused variables. */
export interface Preprocessed {
  smallest: Problem;
  /** Elimination joins a variable's neighbours, so the problem from before it may be the narrower. */
  uneliminated?: Problem;
}

/** Undefined if the problem has no model. */
export function preprocess(given: Problem, steps: Preprocessing, onConflict: () => void): Preprocessed | undefined {
  let problem = given.compacted();
  const engine = problem.engine();
  const solver = engine && new Cdcl(engine, onConflict);
  if (!solver?.solve()) return undefined;
  problem.fix(solver.engine);
  if (isLongAndThin(problem)) return { smallest: problem.compacted() };
  if (steps.backbone) findBackbone(solver);
  problem.fix(solver.engine);
  let uneliminated: Problem | undefined;
  // From here on no step can refute the problem, since it has a model.
  for (
    let round = 0, before = Infinity;
    round < MOST_ROUNDS && literalsIn(problem.clauses) < (1 - WORTHWHILE) * before;
    round++
  ) {
    before = literalsIn(problem.clauses);
    problem = problem.compacted();
    if (steps.equivalences) mergeEquivalents(problem);
    propagate(problem);
    if (steps.vivification) vivify(problem);
    propagate(problem);
    if (!steps.defined_variables) continue;
    uneliminated ??= problem.compacted();
    eliminateDefined(problem);
    propagate(problem);
  }
  return { smallest: problem.compacted(), uneliminated };
}
