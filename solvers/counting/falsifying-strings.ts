// De Ita et al., section 3. A falsifying string is kept as its clause, which lists just the fixed positions: a
// positive literal is a 0, and a negated one a 1.
import { type Clause, join, powerOfTwo } from "../../cnf/formula.ts";
import { SubsumptionIndex } from "../../cnf/structure/subsumption.ts";

export function falsifyingString(clause: Clause, n: number): string {
  const symbols = new Array<string>(n).fill("*");
  for (const literal of clause) symbols[Math.abs(literal) - 1] = literal > 0 ? "0" : "1";
  return symbols.join("");
}

/** Definition 3.5: the clauses have a complementary pair of literals, so no assignment falsifies both. */
export function independent(A: Clause, B: Clause): boolean {
  for (let i = 0, j = 0; i < A.length && j < B.length; ) {
    if (A[i] === -B[j]) return true;
    if (Math.abs(A[i]) < Math.abs(B[j])) i++;
    else j++;
  }
  return false;
}

/**
 * The independent reduction (equation 3): B in pieces that are independent of A and of each other, and that together
 * with A falsify what A and B did. There is one for each literal of A that B lacks.
 */
export function* reduc(A: Clause, B: Clause): Generator<Clause> {
  if (independent(A, B)) {
    yield B;
    return;
  }
  let rest = B;
  for (const literal of A) {
    if (B.includes(literal)) continue;
    yield join(rest, [-literal]) as Clause;
    rest = join(rest, [literal]) as Clause;
  }
}

/** The subsumed clause rule (section 3.1). The others keep their order; of equal clauses, the first stays. */
export function simplify(F: readonly Clause[], n: number): Clause[] {
  const index = new SubsumptionIndex(n);
  const kept = new Uint8Array(F.length);
  for (const i of [...F.keys()].sort((a, b) => F[a].length - F[b].length)) {
    if (index.subsumes(F[i])) continue;
    index.add(F[i]);
    kept[i] = 1;
  }
  return F.filter((_, i) => kept[i]);
}

/** Lemma 3.11: the falsifying assignments of pairwise independent clauses. */
export function countFalsifyings(table: readonly Clause[], n: number): bigint {
  return table.reduce((sum, row) => sum + powerOfTwo(n - row.length), 0n);
}
