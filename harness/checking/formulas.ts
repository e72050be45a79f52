// The formulas that `dplab check` tries, and their true answers.

import type { Clause, Formula, Random } from "../../cnf/formula.ts";
import { powerOfTwo, renamed, variablesOf } from "../../cnf/formula.ts";
import { below, randomFor, signed } from "../../generators/random.ts";

const formula = (variables: number, ...clauses: Clause[]): Formula => ({ variables, clauses });

/** What solvers most often get wrong. */
const EDGE_CASES: Formula[] = [
  formula(0),
  formula(3),
  formula(1, [1]),
  formula(1, [-1]),
  formula(1, [1], [-1]),
  formula(2, []),
  formula(0, []),
  formula(3, [2]),
  formula(1, [1, -1]),
  formula(2, [1, 1]),
  formula(2, [-1, -1, 2], [-2]),
  formula(2, [1, 2], [1, 2]),
  formula(3, [1, -1, 2], [-2, 3]),
  formula(4, [1, 2], [3, 4]),
  formula(4, [1], [-1, 2], [-2, 3], [-3, 4]),
  formula(2, [1, 2], [1, -2], [-1, 2], [-1, -2]),
  // Its count is odd and past 2^53, so a double cannot hold it.
  formula(
    70,
    Array.from({ length: 70 }, (_, i) => i + 1),
  ),
];

export const MOST_VARIABLES: number = 12;

/** From under- to overconstrained. A literal is drawn freely, so some are repeated or opposed. */
function randomFormula(variables: number, random: Random): Formula {
  const longest = 2 + below(4, random);
  const clause = (): Clause => {
    const length = random() < 0.03 ? 1 : 2 + below(longest - 1, random);
    return Array.from({ length }, () => signed(1 + below(variables, random), 0.5, random));
  };
  return { variables, clauses: Array.from({ length: below(5 * variables, random) + 1 }, clause) };
}

/** The edge cases, and then random formulas from the smallest up. */
export function testFormulas(count: number, seed: number): Formula[] {
  const random = randomFor(`check ${seed}`);
  const drawn = Math.max(0, count - EDGE_CASES.length);
  const sizes = Array.from({ length: drawn }, (_, i) => 2 + Math.floor(((MOST_VARIABLES - 1) * i) / drawn));
  return [...EDGE_CASES.slice(0, count), ...sizes.map((variables) => randomFormula(variables, random))];
}

/** Tries the assignments in order, and stops going down one as soon as it satisfies or falsifies the formula. */
export function bruteForce({ variables, clauses }: Formula, values: readonly boolean[] = []): bigint {
  const valueOfLiteral = (literal: number): boolean | undefined =>
    Math.abs(literal) > values.length ? undefined : values[Math.abs(literal) - 1] === literal > 0;
  if (clauses.some((clause) => clause.every((literal) => valueOfLiteral(literal) === false))) return 0n;
  if (clauses.every((clause) => clause.some(valueOfLiteral))) return powerOfTwo(variables - values.length);
  return bruteForce({ variables, clauses }, [...values, false]) + bruteForce({ variables, clauses }, [...values, true]);
}

/** Formulas a little smaller than this one. Unused variables go first, since each may double a solver's work. */
export function* smaller({ variables, clauses }: Formula): Generator<Formula> {
  const used = variablesOf(clauses);
  for (let unused = variables; unused >= 1; unused--) {
    if (!used.includes(unused))
      yield { variables: variables - 1, clauses: renamed(clauses, (x) => (x > unused ? x - 1 : x)) };
  }
  for (let size = clauses.length; size >= 1; size >>= 1)
    for (let start = 0; start < clauses.length; start += size)
      yield { variables, clauses: clauses.toSpliced(start, size) };
  for (const [i, clause] of clauses.entries())
    for (const j of clause.keys()) yield { variables, clauses: clauses.with(i, clause.toSpliced(j, 1)) };
}
