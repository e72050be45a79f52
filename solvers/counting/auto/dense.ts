// Where clauses are long and many, there is no structure to find, and the CDP kernel is far faster than any search.

import type { Formula } from "../../../cnf/formula.ts";
import { literalsIn } from "../../../cnf/formula.ts";
import type { Context } from "../../solver.ts";
import { PAPERS_SMALL } from "../cdp.ts";
import { fitsKernel } from "../kernel/kernel.ts";
import { fastCdp } from "../kernel/pieces.ts";
import { includeExclude } from "../lozinskii.ts";
import { CLAUSE_COUNT, MEMBERS, VARIABLE_COUNT } from "./components.ts";
import type { Problem } from "./problem.ts";
import type { SearchRules } from "./search.ts";

/** Up to this many variables, the kernel is done sooner than the structure could be found or used. */
const FEW_VARIABLES = 50;

/** Whether the clauses are long and many enough to connect much of the interaction graph. */
function isDense({ variables, clauses }: Formula): boolean {
  const pairs = clauses.reduce((sum, { length }) => sum + length ** 2, 0);
  return 4 * pairs >= variables ** 2 && pairs >= 16 * clauses.length;
}

export function suitsKernel(formula: Formula): boolean {
  return (
    fitsKernel(formula.variables, formula.clauses.length) && (formula.variables <= FEW_VARIABLES || isDense(formula))
  );
}

/** The kernel's calls are added as they are made, so that they survive a limit. Its storage says nothing here. */
export function countDense(formula: Formula, context: Context): bigint {
  const before = context.counters.calls - 1;
  const counters = { calls: 1 };
  const addCalls = (): void => {
    context.counters.calls = before + counters.calls;
  };
  const progress = (share: number): void => {
    addCalls();
    context.progress?.(share);
  };
  const models = fastCdp(
    formula,
    PAPERS_SMALL,
    { ...context, counters, progress: context.progress && progress },
    false,
  );
  addCalls();
  return models;
}

/** Counts a plain problem's dense components with the kernel, and those of a few long clauses by inclusion-exclusion. */
export function outrightCounter(problem: Problem, context: Context): SearchRules["outright"] {
  const binary = problem.clauses.filter(({ length }) => length === 2);
  return (components, component) => {
    const { stack, frequency } = components;
    const n = stack[component + VARIABLE_COUNT];
    const m = stack[component + CLAUSE_COUNT];
    if (n < 8 || m === 0 || (m >= PAPERS_SMALL && !fitsKernel(n, m))) return undefined;
    // Making the formula is slow, so first see whether its clauses have four literals on average.
    let literals = 0;
    for (let i = component + MEMBERS; i < component + MEMBERS + n; i++) literals += frequency[stack[i]];
    if (literals < 4 * m) return undefined;
    const formula = components.formulaOf(component, binary);
    if (formula.clauses.length < PAPERS_SMALL) return includeExclude(formula.clauses, n, {});
    if (!fitsKernel(n, formula.clauses.length) || !isDense(formula)) return undefined;
    const countPieces = n > FEW_VARIABLES ? context.countPieces : undefined;
    return countDense(formula, { ...context, progress: undefined, countPieces });
  };
}

/** Only then can it pay to look at each component. */
export function hasLongClauses({ clauses }: Formula): boolean {
  return literalsIn(clauses) >= 4 * clauses.length;
}
