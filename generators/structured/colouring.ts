import type { Clause } from "../../cnf/formula.ts";
import { integer } from "../../cnf/options.ts";
import type { Generator } from "../generator.ts";
import { defineGenerator, demand, demandSize } from "../generator.ts";
import { randomGraph } from "./graphs.ts";

/**
 * Colourings of a graph that is uniform among those with n vertices and so many edges. Variable (v - 1) * colours + c
 * says that vertex v has colour c. Each vertex has exactly one colour and the ends of an edge differ, so the models are
 * the proper colourings.
 */
export const colouring: Generator = defineGenerator({
  name: "colouring",
  version: 1,
  summary: "proper colourings of a random graph",
  parameters: {
    n: integer("vertices", 1, 1_000_000),
    edges: integer("edges", 0, 5_000_000),
    colours: integer("colours", 1, 1000, 3),
  },
  check({ n, edges, colours }) {
    demand(edges <= (n * (n - 1)) / 2, `${n} vertices have room for only ${(n * (n - 1)) / 2} edges`);
    demandSize(n * colours, n * colours ** 2 + 2 * edges * colours);
  },
  generate({ n, edges, colours }, random) {
    const has = (vertex: number, colour: number): number => vertex * colours + colour + 1;
    const palette = [...Array(colours).keys()];
    const clauses: Clause[] = [];
    for (let vertex = 0; vertex < n; vertex++) {
      clauses.push(palette.map((colour) => has(vertex, colour)));
      for (const a of palette) for (const b of palette.slice(a + 1)) clauses.push([-has(vertex, a), -has(vertex, b)]);
    }
    for (const [a, b] of randomGraph(n, edges, random))
      for (const colour of palette) clauses.push([-has(a, colour), -has(b, colour)]);
    return { variables: n * colours, clauses };
  },
});
