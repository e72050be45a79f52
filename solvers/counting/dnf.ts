// Counting a DNF by the dual of a CNF counter (Birnbaum and Lozinskii, section 6).
//
// The dual of CDP returns 0 for no terms and 2^n for an empty term, and splits in the same way. Negating every literal
// turns each of its calls into a call of CDP on the negated formula, so one implementation serves for both.
import { type Formula, powerOfTwo } from "../../cnf/formula.ts";

/** Undefined if the counter gives up. */
export function countDnf(
  { variables, clauses }: Formula,
  countCnf: (negation: Formula) => bigint | undefined,
): bigint | undefined {
  const negation = { variables, clauses: clauses.map((term) => term.map((literal) => -literal)) };
  const falsifying = countCnf(negation);
  return falsifying === undefined ? undefined : powerOfTwo(variables) - falsifying;
}
