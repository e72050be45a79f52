import { expect, test } from "vitest";
import { upTo } from "../../cnf/testing.ts";
import { make, run } from "../testing.ts";

/** A plain recursive search in order of variable, true first. It returns whether there is a model. */
function search(clauses, free, counted) {
  const assume = (literal) => {
    const open = clauses.filter((clause) => !clause.includes(literal));
    const shorter = open.map((clause) => clause.filter((other) => other !== -literal));
    return search(
      shorter,
      free.filter((x) => x !== Math.abs(literal)),
      counted,
    );
  };
  if (clauses.some((clause) => clause.length === 0)) {
    counted.dead_ends++;
    return false;
  }
  const unit = clauses.find((clause) => clause.length === 1);
  if (unit) return assume(unit[0]);
  if (free.length === 0 || assume(free[0]) || assume(-free[0])) return true;
  counted.failed_nodes++;
  return false;
}

test("the nodes at which both values fail are those of a recursive search", () => {
  const seen = new Set();
  for (let index = 0; index < 60; index++) {
    const formula = make("uniform", { n: 16, m: 50 + index }, index);
    const counted = { dead_ends: 0, failed_nodes: 0 };
    const satisfiable = search(formula.clauses, upTo(16), counted);
    expect(run("dp-nodes", formula, { ordering: "input", heuristic: false })).toMatchObject({
      satisfiable,
      ...counted,
    });
    if (counted.failed_nodes > 0) seen.add(satisfiable);
  }
  expect(seen.size).toBe(2);
});
