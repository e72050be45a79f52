import { integer } from "../../cnf/options.ts";
import type { Generator } from "../generator.ts";
import { defineGenerator, demandSize } from "../generator.ts";

/**
 * Every pigeon sits in at least one hole, and no two share one. Variable (i - 1) * holes + j says that pigeon i sits in
 * hole j. With more pigeons than holes it is unsatisfiable, and every resolution proof of that is exponential (Haken).
 */
export const pigeonhole: Generator = defineGenerator({
  name: "pigeonhole",
  version: 1,
  fixed: true,
  summary: "pigeons in holes, no two in one",
  parameters: {
    holes: integer("holes", 1, 1000),
    pigeons: integer("pigeons; 0 for one more than the holes", 0, 1000, 0),
  },
  check: ({ holes, pigeons }) => demandSize(0, holes * (pigeons || holes + 1) ** 2),
  generate({ holes, pigeons: given }) {
    const pigeons = given || holes + 1;
    const sits = (pigeon: number, hole: number): number => pigeon * holes + hole + 1;
    const clauses = Array.from({ length: pigeons }, (_, pigeon) =>
      Array.from({ length: holes }, (_, hole) => sits(pigeon, hole)),
    );
    for (let hole = 0; hole < holes; hole++)
      for (let a = 0; a < pigeons; a++)
        for (let b = a + 1; b < pigeons; b++) clauses.push([-sits(a, hole), -sits(b, hole)]);
    return { variables: pigeons * holes, clauses };
  },
});
