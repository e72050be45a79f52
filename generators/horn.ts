import type { Clause } from "../cnf/formula.ts";
import { integer, probability } from "../cnf/options.ts";
import { CLAUSES, clauseLength, defineGenerator, demand, demandSize, type Generator, VARIABLES } from "./generator.ts";
import { distinct, signed } from "./random.ts";

/**
 * Horn theories: `facts` positive unit clauses on distinct variables, then m independent clauses of k distinct
 * variables. The first literal of such a clause is positive with probability `definite`, and the others are negated.
 */
export const horn: Generator = defineGenerator({
  name: "horn",
  version: 1,
  summary: "facts, and clauses with at most one positive literal",
  parameters: {
    n: VARIABLES,
    m: CLAUSES,
    k: clauseLength(3),
    facts: integer("positive unit clauses", 0, 10_000_000, 0),
    definite: probability("probability that a clause has a positive literal", 0.9),
  },
  check({ n, m, k, facts }) {
    demand(Math.max(k, facts) <= n, `k and facts must be at most n, which is ${n}`);
    demandSize(n, m * k + facts);
  },
  generate({ n, m, k, facts, definite }, random) {
    const clauses: Clause[] = distinct(facts, n, random).map((i) => [i + 1]);
    for (let i = 0; i < m; i++) {
      const [head, ...body] = distinct(k, n, random).map((j) => j + 1);
      clauses.push([signed(head, definite, random), ...body.map((variable) => -variable)]);
    }
    return { variables: n, clauses };
  },
});
