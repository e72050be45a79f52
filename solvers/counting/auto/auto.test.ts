import { cross, range } from "d3-array";
import { expect, test } from "vitest";
import { code, renamed } from "../../../cnf/formula.ts";
import { PROBLEM_TYPES } from "../../../cnf/problem.ts";
import { allModels, anyFormula, bruteCount, forAll, upTo } from "../../../cnf/testing.ts";
import { below, distinct, randomFor, signed } from "../../../generators/random.ts";
import { context, make, run } from "../../testing.ts";
import { Problem } from "./problem.ts";
import { ComponentSearch } from "./search.ts";
import { anyOptions, asked, blockFormula, bruteTenths, TECHNIQUES } from "./testing.ts";

const FORMULAS = Number(process.env.DPLAB_DIFFERENTIAL ?? 600);
const SEARCH_ALONE = Object.fromEntries(TECHNIQUES.slice(3).map((name) => [name, false]));

test.each([{}, { kernel: false }, SEARCH_ALONE])("it agrees with brute force on awkward formulas, with %j", (options) =>
  forAll(anyFormula(), (formula) => expect(run("auto", formula, options).models).toBe(bruteCount(formula))),
);

test("all four kinds of count agree with brute force, with any techniques and a tiny cache", { timeout: 0 }, () => {
  const random = randomFor("four kinds");
  for (const _ of range(FORMULAS)) {
    const plain = blockFormula(random, 2, 4);
    const models = allModels(plain);
    for (const type of PROBLEM_TYPES) {
      const [formula, options] = [asked(plain, type, random), anyOptions(random)];
      const answer = run("auto", formula, options);
      const { numerator, denominator } = answer.fraction ?? { numerator: answer.models, denominator: 1n };
      const tenths = numerator * 10n ** BigInt(formula.show?.length ?? formula.variables);
      const isRight = tenths === bruteTenths(formula, models) * denominator && answer.satisfiable === models.length > 0;
      if (!isRight) expect.fail(JSON.stringify({ formula, options }));
    }
  }
});

test("on larger formulas that split and conflict, it agrees with CDP, and with itself without learning", {
  timeout: 0,
}, () => {
  const random = randomFor("larger");
  const totals = { conflicts: 0, cache_hits: 0 };
  for (const i of range(FORMULAS)) {
    const plain = blockFormula(random, 2 + below(2, random), 7 + below(4, random));
    const answer = run("auto", plain, anyOptions(random));
    if (answer.models !== run("cdp", plain, { engine: i % 50 === 0 ? "plain" : "auto" }).models)
      expect.fail(JSON.stringify(plain));
    for (const name in totals) totals[name] += answer[name];
    const formula = asked(plain, PROBLEM_TYPES[1 + (i % 3)], random);
    const [any, simplest] = [anyOptions(random), { ...SEARCH_ALONE, learning: false }].map((options) =>
      run("auto", formula, options),
    );
    expect([any.models, any.fraction]).toEqual([simplest.models, simplest.fraction]);
  }
  expect(Math.min(totals.conflicts, totals.cache_hits)).toBeGreaterThan(3 * FORMULAS);
});

test("whatever it has learned, a count taken beside a component with no model does not stay in the cache", {
  timeout: 0,
}, () => {
  const random = randomFor("pollution");
  // Variable 1 is tried false first. That makes variables 8 to 10 contradictory, in a way that propagation does not see. So
  // every clause with 1 in it follows from the formula, and might have been learned.
  const contradiction = cross([8, -8], [9, -9], [10, -10], (...literals) => [1, ...literals]);
  // These tie variables 2 to 7 to variable 1 until it is set, either way.
  const ties = [
    [1, 11],
    [-1, 11],
    [1, 11, 2],
  ];
  for (const _ of range(FORMULAS / 10)) {
    const clause = () => distinct(3, 6, random).map((i) => signed(i + 2, 0.5, random));
    const problem = new Problem(11, [...contradiction, ...ties, ...range(6).map(clause)]);
    const engine = problem.engine();
    for (const learned of range(3).map(() => [1, ...clause().slice(1)])) engine.add(learned.map(code), 3, 2);
    const bonus = Float64Array.from(range(12), (x) => (x === 1 ? 1e6 : 0));
    const own = { ...context(), counters: { calls: 0, cache_hits: 0, conflicts: 0 } };
    const count = new ComponentSearch(
      problem,
      engine,
      bonus,
      { learning: true, activity: true, cache: 1e6 },
      own,
    ).run();
    expect(count).toBe(bruteCount({ variables: 11, clauses: problem.clauses }));
  }
});

test.each([
  ["uniform", { n: 60, m: 200 }],
  ["chain", { subtheories: 8, clauses: 8 }],
  ["literal-probability", { n: 30, m: 60, p1: 0.15, p2: 0.15 }],
])("it agrees with CDP on %s %j, by itself and beside a copy", (name, parameters) => {
  const formula = make(name, parameters);
  const { models } = run("cdp", formula);
  const moved = renamed(formula.clauses, (x) => x + 100);
  expect(run("auto", formula, { kernel: false, cache: 0.01 }).models).toBe(models);
  expect(run("auto", { variables: 100 + formula.variables, clauses: [...formula.clauses, ...moved] }).models).toBe(
    (models * models) << BigInt(100 - formula.variables),
  );
});

test("it goes on right after forgetting learned clauses", () => {
  const formula = make("pigeonhole", { holes: 8 });
  const relaxed = { variables: 73, clauses: formula.clauses.map((clause) => [...clause, 73]) };
  const { models, conflicts } = run("auto", relaxed, SEARCH_ALONE);
  expect([models, conflicts > 3000]).toEqual([2n ** 72n, true]);
});

test("a path of 10,000 variables has a Fibonacci number of models", () => {
  let [a, b] = [1n, 2n];
  for (let i = 1; i < 10_000; i++) [a, b] = [b, a + b];
  expect(run("auto", { variables: 10_000, clauses: upTo(9999).map((x) => [x, x + 1]) }).models).toBe(b);
});

test("the papers' counters refuse a weighted or projected problem, and point to auto", () => {
  for (const name of ["cdp", "fal", "lozinskii"])
    for (const question of [{ show: [1] }, { weights: { 1: 0.5 } }])
      expect(() => run(name, { variables: 1, clauses: [], ...question })).toThrow("auto counts it");
});
