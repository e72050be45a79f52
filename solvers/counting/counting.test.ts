import { describe, expect, test } from "vitest";
import { properClauses } from "../../cnf/formula.ts";
import { anyFormula, bruteCount, forAll, upTo } from "../../cnf/testing.ts";
import { Occurrences, splitVariable } from "../rules.ts";
import { make, run } from "../testing.ts";
import { addClause } from "./fal.ts";
import { minimalSubset, unsatisfiablePrefix } from "./fal-subset.ts";
import { simplify } from "./falsifying-strings.ts";

const COUNTERS = [
  ["auto", {}],
  ["lozinskii", {}],
  ...[0, 2, 6, 9].flatMap((small) => ["auto", "plain"].map((engine) => ["cdp", { small, engine }])),
  ["cdp", { small: 0, unit: false }],
  ...["sum", "minmax", "random", "random-literal", "index"].map((split) => ["cdp", { split }]),
  ["fal", {}],
  ["fal", { subsumption: false, components: false }],
  ["fal", { order: "shortest", reduce: "fewer" }],
  ["fal", { order: "sorted" }],
  ["fal", { reduce: "table" }],
];

describe.each(COUNTERS)("%s %j", (name, options) => {
  test("agrees with brute force on CNF and DNF", () =>
    forAll(
      anyFormula(9, name === "lozinskii" ? 14 : 24),
      (formula) => {
        for (const read of [formula, { ...formula, dnf: true }])
          expect(run(name, read, options).models).toBe(bruteCount(read));
      },
      150,
    ));

  test("is exact above 2^64", () => {
    const clauses = [
      [1, 70, -100],
      [2, -64, 65],
      [-1, 33],
    ];
    const small = {
      variables: 7,
      clauses: [
        [1, 2, -3],
        [4, -5, 6],
        [-1, 7],
      ],
    };
    for (const variables of [100, 300])
      expect(run(name, { variables, clauses }, options).models).toBe(bruteCount(small) << BigInt(variables - 7));
  });
});

test("CDP's counters on a formula small enough to follow by hand", () => {
  // Split on 1. False leaves (2)(3): two unit steps. True leaves (-2, 3): a split on 2, then a unit step when it is true.
  const formula = {
    variables: 3,
    clauses: [
      [1, 2],
      [1, 3],
      [-1, -2, 3],
    ],
  };
  for (const engine of ["auto", "plain"])
    expect(run("cdp", formula, { small: 0, engine })).toMatchObject({ models: 4n, calls: 8, max_stored: 3 });
});

test("each split rule picks its own variable", () => {
  // 3 occurs most, and only positively; 2 is the best balanced; 1 is the first.
  const clauses = [
    [1, 3, 4],
    [2, 3, 4],
    [2, 3, 5],
    [-2, 3, 5],
    [-2, 3, 6],
  ];
  const calls = (split) => run("cdp", { variables: 6, clauses }, { split, small: 5 }).calls;
  // With 3 or 1 false, no clause but (1, 3, 4) can go, and CDP goes on; either value of 2 leaves three clauses.
  expect(calls("minmax")).toBe(3);
  expect(calls("sum")).toBeGreaterThan(3);
  expect(calls("index")).toBeGreaterThan(3);
});

test("the plain CDP has no recursion limit", () => {
  const clauses = [[1], ...upTo(12000).map((x) => [-x, x + 1])];
  expect(run("cdp", { variables: 12001, clauses }, { small: 0 })).toMatchObject({ models: 1n, calls: 12002 });
});

test("Lozinskii's counter stores the sets without opposite literals", () => {
  expect(
    run("lozinskii", {
      variables: 3,
      clauses: [
        [1, 2],
        [-1, 3],
        [2, 3],
      ],
    }).max_stored,
  ).toBe(5);
});

test("#FAL gives the paper's worked example", () => {
  expect(run("fal", make("example", { name: "fal-tables" })).models).toBe(11n);
});

test.each(["lozinskii", "fal", "cdp"])("%s stops at a limit on stored clauses", (name) => {
  const formula = make("uniform", { n: 60, m: 100 });
  expect(() => run(name, formula, {}, { clauses: 100 })).toThrow("clause_limit");
});

test("a random literal is of a variable with both signs twice as often", () => {
  const F = [[1, 2], [-1, 2], [2]];
  expect([0, 0.34, 0.67].map((draw) => splitVariable(F, new Occurrences(2), "random-literal", () => draw))).toEqual([
    1, 1, 2,
  ]);
});

test("#FAL finds the shortest unsatisfiable prefix, and in it a subset from which no clause can go", () => {
  let refuted = 0;
  forAll(anyFormula(5, 30), ({ variables, clauses }) => {
    const isSatisfiable = (some) => bruteCount({ variables, clauses: some }) > 0n;
    const prefix = unsatisfiablePrefix({ variables, clauses }, {});
    expect(prefix === undefined).toBe(isSatisfiable(clauses));
    if (!prefix) return;
    refuted++;
    expect([isSatisfiable(prefix), isSatisfiable(prefix.slice(0, -1))]).toEqual([false, true]);
    const subset = minimalSubset(prefix, (some) => unsatisfiablePrefix({ variables, clauses: some }, {}));
    expect(prefix).toEqual(expect.arrayContaining(subset));
    expect(isSatisfiable(subset)).toBe(false);
    for (const i of subset.keys()) expect(isSatisfiable(subset.toSpliced(i, 1))).toBe(true);
  });
  expect(refuted).toBeGreaterThan(30);
});

test("fal-cost counts rightly, and charges a comparison for each row that a clause or a piece meets", () => {
  forAll(anyFormula(), (formula) => expect(run("fal-cost", formula).models).toBe(bruteCount(formula)), 100);
  // Independent clauses are never split: the rule and the reduction each meet 0, 1 and 2 rows.
  const clauses = [
    [1, 2],
    [1, -2],
    [-1, 3],
  ];
  expect(run("fal-cost", { variables: 3, clauses })).toMatchObject({ strings: 3, comparisons: 6 });
});

test("the subsumed clause rule keeps what De Ita et al.'s comparison of every pair keeps", () =>
  forAll(anyFormula(), ({ variables, clauses }) => {
    const F = properClauses(clauses);
    const subsumes = (A, B) => A.every((literal) => B.includes(literal));
    const isDeleted = (B, j) => F.some((A, i) => subsumes(A, B) && (A.length < B.length || i < j));
    expect(simplify(F, variables)).toEqual(F.filter((B, j) => !isDeleted(B, j)));
  }));

test("a new clause takes the place of the strings that it subsumes", () => {
  const table = [
    [1, 2],
    [-1, 2],
  ];
  const added = (subsumption) => addClause(table, [2], { subsumption, reduce: "clause" }, {});
  expect([added(true), added(false)]).toEqual([[[2]], table]);
});
