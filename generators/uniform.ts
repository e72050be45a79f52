import { range } from "d3-array";
import type { Clause, Random } from "../cnf/formula.ts";
import { type Option, probability } from "../cnf/options.ts";
import { CLAUSES, clauseLength, defineGenerator, demand, demandSize, type Generator, VARIABLES } from "./generator.ts";
import { distinct, signed } from "./random.ts";

export const POLARITY: Option<number> = probability("probability that a literal is positive", 0.5);

/** k distinct variables out of `variable(0)` to `variable(n - 1)`, each positive with probability p. */
export function uniformClause(
  k: number,
  n: number,
  variable: (i: number) => number,
  p: number,
  random: Random,
): Clause {
  return distinct(k, n, random).map((i) => signed(variable(i), p, random));
}

/** m independent clauses of k distinct variables out of n (Mitchell, Selman and Levesque); repeated clauses stay. */
export const uniform: Generator = defineGenerator({
  name: "uniform",
  version: 1,
  summary: "uniform k-CNF",
  parameters: { n: VARIABLES, m: CLAUSES, k: clauseLength(3), p: POLARITY },
  check({ n, m, k }) {
    demand(k <= n, `k must be at most n: a clause cannot have ${k} distinct variables out of ${n}`);
    demandSize(n, m * k);
  },
  generate: ({ n, m, k, p }, random) => ({
    variables: n,
    clauses: range(m).map(() => uniformClause(k, n, (i) => i + 1, p, random)),
  }),
});
