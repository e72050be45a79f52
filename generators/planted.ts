import type { Clause } from "../cnf/formula.ts";
import type { Generator } from "./generator.ts";
import { CLAUSES, clauseLength, defineGenerator, VARIABLES } from "./generator.ts";
import { signed } from "./random.ts";
import { uniform, uniformClause } from "./uniform.ts";

/** A uniform hidden assignment, then m independent clauses, each uniform among the k-clauses that it satisfies. */
export const planted: Generator = defineGenerator({
  name: "planted",
  version: 1,
  summary: "uniform k-CNF that a hidden assignment satisfies",
  parameters: { n: VARIABLES, m: CLAUSES, k: clauseLength(3) },
  check: (parameters) => uniform.check?.(parameters),
  generate({ n, m, k }, random) {
    const hidden = Array.from({ length: n }, (_, i) => signed(i + 1, 0.5, random));
    const clauses: Clause[] = [];
    while (clauses.length < m) {
      const clause = uniformClause(k, n, (i) => i + 1, 0.5, random);
      if (clause.some((literal) => hidden[Math.abs(literal) - 1] === literal)) clauses.push(clause);
    }
    return { variables: n, clauses };
  },
});
