import { expect, test } from "vitest";
import { renamed } from "../../../cnf/formula.ts";
import { anyFormula, bruteCount, forAll, upTo } from "../../../cnf/testing.ts";
import { make, run } from "../../testing.ts";
import { ComponentCache } from "./cache.ts";

// Small formulas go straight to the kernel, so these have too many variables for it.
const padded = (formula) => ({ variables: 200, clauses: renamed(formula.clauses, (x) => 3 * x) });

test("the component search agrees with brute force", () =>
  forAll(anyFormula(), (formula) =>
    expect(run("auto", padded(formula)).models).toBe(bruteCount(formula) << BigInt(200 - formula.variables)),
  ));

test.each([
  ["uniform", { n: 45, m: 70 }],
  ["uniform", { n: 60, m: 240 }],
  ["mixed", { n: 60, m: 90, k1: 2, k2: 3 }],
  ["chain", { subtheories: 8, clauses: 8 }],
  ["km-tree", { k: 2, m: 4, cliques: 10, clauses_per_clique: 8 }],
  ["literal-probability", { n: 40, m: 40, p1: 0.1, p2: 0.1 }],
])("it agrees with CDP on %s %j, with and without its cache", (generator, parameters) => {
  for (const index of upTo(3)) {
    const formula = make(generator, parameters, index);
    const expected = run("cdp", formula, { small: 0 }).models << BigInt(200 - formula.variables);
    for (const cache of [0, 256]) expect(run("auto", padded(formula), { cache }).models).toBe(expected);
  }
});

test("a path of 10,000 variables has a Fibonacci number of models", () => {
  let [a, b] = [1n, 2n];
  for (const _ of upTo(10000)) [a, b] = [b, a + b];
  expect(run("auto", { variables: 10000, clauses: upTo(9999).map((x) => [x, x + 1]) }).models).toBe(a);
});

test("the cache forgets what has not been used", () => {
  const cache = new ComponentCache(2000);
  cache.set("used", 1n);
  cache.set("unused", 2n);
  for (const i of upTo(100)) {
    cache.set(`key ${i}`, 0n);
    cache.get("used");
  }
  expect([cache.get("used"), cache.get("unused")]).toEqual([1n, undefined]);
});
