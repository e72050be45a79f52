import type { Clause } from "../cnf/formula.ts";
import { integer } from "../cnf/options.ts";
import { clauseLength, defineGenerator, demand, demandSize, type Generator } from "./generator.ts";
import { below, distinct } from "./random.ts";
import { uniformClause } from "./uniform.ts";

/**
 * Dechter and Rish's (k, m)-trees (section 6). The first clique has k + m variables. Each later one takes k random
 * variables of a random earlier clique and adds m new ones. Every clique gets uniform clauses over its own variables,
 * so the induced width along the input order is at most k + m - 1.
 */
export const kmTree: Generator = defineGenerator({
  name: "km-tree",
  version: 1,
  summary: "a tree of cliques of k + m variables, where neighbours share k",
  causesThrashing: true,
  parameters: {
    k: integer("variables that a clique shares with an earlier one", 0, 1000),
    m: integer("new variables in each clique", 1, 1000),
    cliques: integer("cliques", 1, 1_000_000),
    clauses_per_clique: integer("clauses added with each clique", 0, 1_000_000),
    length: clauseLength(3),
  },
  check({ k, m, cliques, clauses_per_clique, length }) {
    demand(length <= k + m, `length must be at most the ${k + m} variables of a clique, not ${length}`);
    demandSize(k + m * cliques, cliques * (clauses_per_clique * length + k + m));
  },
  generate({ k, m, cliques, clauses_per_clique, length }, random) {
    const made: number[][] = [];
    const clauses: Clause[] = [];
    let variables = 0;
    while (made.length < cliques) {
      const earlier: number[] | undefined = made[below(made.length, random)];
      const clique = earlier ? distinct(k, k + m, random).map((i) => earlier[i]) : [];
      while (clique.length < k + m) clique.push(++variables);
      for (let i = 0; i < clauses_per_clique; i++)
        clauses.push(uniformClause(length, k + m, (j) => clique[j], 0.5, random));
      made.push(clique);
    }
    return { variables, clauses };
  },
});
