// Makes a problem smaller, and keeps its count. Every step has a budget in ticks, so a run is the same on every machine.

import { literalsIn } from "../../../../cnf/formula.ts";
import { minFill, type Ordering } from "../../../../cnf/structure/orderings.ts";
import { Cdcl } from "../../../search/cdcl/cdcl.ts";
import type { Engine } from "../../../search/cdcl/engine.ts";
import type { Problem } from "../problem.ts";
import { findBackbone } from "./backbone.ts";
import { eliminateDefined } from "./defined-variables.ts";
import { mergeEquivalents } from "./equivalences.ts";
import { vivify } from "./vivification.ts";

export type Preprocessing = Record<"backbone" | "equivalences" | "vivification" | "defined_variables", boolean> & {
  /** Eliminate no shown variable. */
  keepsShown?: boolean;
};

const MOST_ROUNDS = 4;
/** Another round must follow one that took off at least this share of the literals. */
const WORTHWHILE = 0.03;

/** With so many literals and so small a width, the search is over sooner than the steps would be. */
const [LONG, THIN] = [30_000, 7];

/** Undefined if the problem is not long and thin. */
function thinOrdering({ formula, shown, hasPositiveWeights }: Problem): Ordering | undefined {
  const { clauses } = formula;
  // The width does not bound a search that must leave some variables to the end.
  const isAllShown = (): boolean => clauses.every((clause) => clause.every((literal) => shown[Math.abs(literal)]));
  return literalsIn(clauses) > LONG && hasPositiveWeights && isAllShown() ? minFill(formula, THIN) : undefined;
}

function propagate(problem: Problem): void {
  problem.fix(problem.engine() as Engine);
}

/** Two problems with the same count. They have neither unit clauses nor unused variables. */
export interface Preprocessed {
  smallest: Problem;
  /** Elimination joins a variable's neighbours, so the problem from before it may be the narrower. */
  uneliminated?: Problem;
  /** For a long and thin problem, which is left as it is. Only such a one may turn out to have no model. */
  ordering?: Ordering;
}

/** Undefined if the problem is found to have no model. */
export function preprocess(given: Problem, steps: Preprocessing, onConflict: () => void): Preprocessed | undefined {
  let problem = given.compacted();
  const engine = problem.engine();
  if (!engine) return undefined;
  problem.fix(engine);
  const propagated = engine.size > 0 ? problem.compacted() : problem;
  const ordering = thinOrdering(propagated);
  if (ordering) return { smallest: propagated, ordering };
  const solver = new Cdcl(engine, onConflict);
  if (!solver.solve()) return undefined;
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
    eliminateDefined(problem, steps.keepsShown);
    propagate(problem);
  }
  return { smallest: problem.compacted(), uneliminated };
}
