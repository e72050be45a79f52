// The tractable classes of Dechter and Rish's section 4.2.
import { type Clause, type Formula, join, occurrenceLists, properClauses } from "../formula.ts";
import { SubsumptionIndex } from "./subsumption.ts";

/**
 * Removes variables with their clauses, one by one, each when every pair of its clauses that could be resolved is
 * `harmless`. Returns them in that order. A removal never spoils a later one, so no choice matters (Theorem 10).
 */
function eliminate(n: number, clauses: readonly Clause[], harmless: (a: Clause, b: Clause) => boolean): Set<number> {
  const occurrences = occurrenceLists(n, clauses);
  const gone = new Uint8Array(clauses.length);
  const removed = new Set<number>();
  // The highest first, so that a formula that gives no hint keeps its input order.
  const candidates = new Set(Array.from({ length: n }, (_, i) => n - i));
  // A set's iterator also visits what is added on the way.
  for (const variable of candidates) {
    candidates.delete(variable);
    const left = occurrences[variable].filter((index) => !gone[index]);
    const sideOf = (literal: number): Clause[] =>
      left
        .filter((index) => clauses[index].includes(literal))
        .map((index) => clauses[index].filter((other) => other !== literal));
    const negative = sideOf(-variable);
    if (!sideOf(variable).every((a) => negative.every((b) => harmless(a, b)))) continue;
    removed.add(variable);
    for (const index of left) {
      gone[index] = 1;
      for (const literal of clauses[index]) if (Math.abs(literal) !== variable) candidates.add(Math.abs(literal));
    }
  }
  return removed;
}

/** Theorem 8: along some ordering, no bucket has anything to resolve. */
export function hasZeroDiversity({ variables, clauses }: Formula): boolean {
  return eliminate(variables, properClauses(clauses), () => false).size === variables;
}

/** Figure 5, as far as it gets: Qn, Qn-1 and so on, whose resolvents are all tautologies or subsumed. */
export function extendedZeroDiversityTail(formula: Formula, onResolvent?: () => void): Set<number> {
  const clauses = properClauses(formula.clauses);
  // Removed clauses can stay in the index: each has a variable that no later resolvent has.
  const index = new SubsumptionIndex(formula.variables, clauses);
  return eliminate(formula.variables, clauses, (a, b) => {
    onResolvent?.();
    const resolvent = join(a, b);
    return resolvent === undefined || index.subsumes(resolvent);
  });
}

/** Definition 6: Figure 5 places every variable. */
export function hasExtendedZeroDiversity(formula: Formula): boolean {
  return extendedZeroDiversityTail(formula).size === formula.variables;
}

/** Theorem 9: each variable has one sign only, or is in exactly two clauses. Then the induced diversity is at most 1. */
export function meetsTheorem9(formula: Formula): boolean {
  const clauses = properClauses(formula.clauses);
  return occurrenceLists(formula.variables, clauses).every((indexes, variable) => {
    const positive = indexes.filter((index) => clauses[index].includes(variable)).length;
    return positive === 0 || positive === indexes.length || indexes.length === 2;
  });
}
