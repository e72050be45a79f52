// Defined variables (Lagniez, Lonca and Marquis, "Improving model counting by leveraging definability", 2016). If the
// other variables leave one no choice, Davis and Putnam's elimination of it keeps the count. So it does for a variable that
// is not shown. Where the paper asks a SAT solver about the whole formula, this looks only at the variable's own clauses.

import { type Clause, join, literalsIn, occurrenceLists, renamed, variablesOf } from "../../../../cnf/formula.ts";
import { assign } from "../../../rules.ts";
import type { Problem } from "../problem.ts";

const MOST_PAIRS = 400;
const MOST_STEPS = 200;
/** The resolvents may not outnumber the clauses that they replace, nor have more than this many times their literals. */
const MOST_GROWTH = 2;
const WORK = 5e6;
/** Each variable of a clause would take a pass over it. */
const LONGEST = 200;

/** A small DPLL, which says false if it runs out of steps. */
function isRefuted(clauses: readonly Clause[], budget: { steps: number }): boolean {
  if (clauses.length === 0 || budget.steps-- <= 0) return false;
  const shortest = clauses.reduce((best, clause) => (clause.length < best.length ? clause : best));
  if (shortest.length === 0) return true;
  return isRefuted(assign(clauses, shortest[0]), budget) && isRefuted(assign(clauses, -shortest[0]), budget);
}

function allShown({ shown }: Problem, clauses: readonly Clause[]): Clause[] {
  return clauses.filter((clause) => clause.every((literal) => shown[Math.abs(literal)]));
}

/** Whether no assignment to the shown variables lets these clauses, without the variable, take both its values. */
function isDefined(problem: Problem, rests: readonly Clause[]): boolean {
  return isRefuted(allShown(problem, rests), { steps: MOST_STEPS });
}

/** Undefined if they are more than `most`. */
function resolvents(positive: readonly Clause[], negative: readonly Clause[], most: number): Clause[] | undefined {
  const subsumes = (a: Clause, b: Clause): boolean => a.length <= b.length && a.every((literal) => b.includes(literal));
  const all = positive.flatMap((a) => negative.map((b) => join(a, b))).filter((clause) => clause !== undefined);
  const kept: Clause[] = [];
  for (const clause of all.sort((a, b) => a.length - b.length)) {
    if (!kept.some((other) => subsumes(other, clause))) kept.push(clause);
    if (kept.length > most) return undefined;
  }
  return kept;
}

export function eliminateDefined(problem: Problem, keepsShown: boolean = false): void {
  const clauses: (Clause | undefined)[] = [...problem.clauses];
  const occurrences = occurrenceLists(problem.variables, problem.clauses);
  const byOccurrences = [...occurrences.keys()].slice(1).sort((a, b) => occurrences[a].length - occurrences[b].length);
  // A set's iterator also visits what is added on the way.
  const candidates = new Set(byOccurrences);
  let work = 0;
  for (const x of candidates) {
    candidates.delete(x);
    occurrences[x] = occurrences[x].filter((i) => clauses[i]);
    const own = occurrences[x].map((i) => clauses[i] as Clause);
    work += own.length;
    if (work > WORK) break;
    if (own.length === 0 || own.length > MOST_PAIRS || problem.weightOf(x) !== problem.weightOf(-x)) continue;
    if (own.some(({ length }) => length > LONGEST) || (keepsShown && problem.shown[x])) continue;
    const [positive, negative] = [x, -x].map((literal) =>
      own.filter((clause) => clause.includes(literal)).map((clause) => clause.filter((other) => other !== literal)),
    );
    if (positive.length * negative.length > MOST_PAIRS) continue;
    work += (positive.length * literalsIn(negative) + negative.length * literalsIn(positive)) / 8;
    const replacing = resolvents(positive, negative, own.length);
    if (
      !replacing ||
      literalsIn(replacing) > MOST_GROWTH * literalsIn(own) ||
      (problem.shown[x] && !isDefined(problem, [...positive, ...negative]))
    )
      continue;

    if (problem.origin && problem.shown[x]) {
      const unless = renamed(allShown(problem, positive), (y) => problem.given(y));
      problem.origin.removals.push({ kind: "defined", variable: problem.given(x), unless });
    }
    problem.retire(x, problem.weightOf(x));
    for (const i of occurrences[x]) clauses[i] = undefined;
    for (const clause of replacing) {
      for (const literal of clause) occurrences[Math.abs(literal)].push(clauses.length);
      clauses.push(clause);
    }
    for (const neighbour of variablesOf(own)) candidates.add(neighbour);
  }
  problem.clauses = clauses.filter((clause) => clause !== undefined);
}
