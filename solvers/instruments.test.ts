import { expect, test } from "vitest";
import { anyFormula, bruteCount, forAll } from "../cnf/testing.ts";
import { make, run } from "./testing.ts";

test("an instrument answers as brute force does", () =>
  forAll(anyFormula(6), (formula) => {
    const models = bruteCount(formula);
    expect(run("cdp-cost", formula).models).toBe(models);
    for (const name of ["bounds", "fal-subset"]) expect(run(name, formula).satisfiable).toBe(models > 0n);
  }));

test("cdp-cost charges mn for a call, and 1 for one with no clause", () => {
  // The root has 1 clause and 2 variables. One branch is satisfied, and the other takes a unit step first.
  expect(run("cdp-cost", { variables: 2, clauses: [[1, 2]] }, { small: 0 })).toMatchObject({
    calls: 4,
    cost: 2 + 1 + 1 + 1,
  });
});

test("fal-subset gives the sizes of the prefix and of a minimal subset", () => {
  const clauses = [[1], [2, 3], [-1, 2], [3], [-2], [-3]];
  expect(run("fal-subset", { variables: 3, clauses })).toMatchObject({ prefix_clauses: 5, minimal_clauses: 3 });
});

test("bounds counts the steps of DR without subsumption", () => {
  const formula = make("planted", { n: 10, m: 25 });
  const { resolvents, induced_width } = run("dr", formula, { subsumption: false });
  expect(run("bounds", formula)).toMatchObject({ resolvents, induced_width });
});
