import type { Clause } from "../../cnf/formula.ts";
import { choice, integer } from "../../cnf/options.ts";
import type { Generator } from "../generator.ts";
import { defineGenerator, demand, demandSize } from "../generator.ts";
import { grid, randomRegular } from "./graphs.ts";

/** The clauses that make the number of true variables odd, or even: one against each wrong assignment. */
function parityClauses(variables: readonly number[], odd: boolean): Clause[] {
  if (variables.length === 0) return odd ? [[]] : [];
  const [x, ...rest] = variables;
  return [
    ...parityClauses(rest, odd).map((clause) => [x, ...clause]),
    ...parityClauses(rest, !odd).map((clause) => [-x, ...clause]),
  ];
}

/**
 * Tseitin formulas: a variable for each edge of a graph, and at each vertex a demand that an odd or an even number of
 * its edges be true. The demands are random, given whether the odd ones number odd or even in all. The graph is an
 * n by n grid, or uniform among the regular ones on n vertices. With an odd total there is no model; with an even one, a
 * connected graph has 2^(edges - vertices + 1).
 */
export const tseitin: Generator = defineGenerator({
  name: "tseitin",
  version: 1,
  summary: "parity constraints on the edges of a grid or a random regular graph",
  parameters: {
    graph: choice("the graph", ["regular", "grid"]),
    n: integer("vertices of a regular graph, or the side of a grid", 2, 10_000),
    degree: integer("edges at each vertex of a regular graph", 1, 5, 4),
    total: choice("the parity of all the demands together", ["odd", "even"]),
  },
  check({ graph, n, degree }) {
    if (graph === "grid") demandSize(2 * n * n, 32 * n * n);
    else demand(degree < n && (n * degree) % 2 === 0, `no graph on ${n} vertices has ${degree} edges at each`);
  },
  generate({ graph, n, degree, total }, random) {
    const edges = graph === "grid" ? grid(n) : randomRegular(n, degree, random);
    const incident = Array.from({ length: graph === "grid" ? n * n : n }, (): number[] => []);
    for (const [i, edge] of edges.entries()) for (const vertex of edge) incident[vertex].push(i + 1);
    const odd = incident.map(() => random() < 0.5);
    if (odd.filter(Boolean).length % 2 !== Number(total === "odd")) odd[0] = !odd[0];
    return {
      variables: edges.length,
      clauses: incident.flatMap((variables, vertex) => parityClauses(variables, odd[vertex])),
    };
  },
});
