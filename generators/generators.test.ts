import { createHash } from "node:crypto";
import { range } from "d3-array";
import { expect, test } from "vitest";
import { inducedWidth } from "../cnf/structure/widths.ts";
import { allModels, upTo } from "../cnf/testing.ts";
import { generators, readParameters } from "./index.ts";
import { expectShare, make } from "./testing.ts";

// If one of these changes, stored trials no longer match their instances: raise the generator's version.
test("seeded output is pinned", () => {
  expect(make("literal-probability", { n: 6, m: 3, p1: 0.2, p2: 0.3 }).clauses).toMatchInlineSnapshot(`
    [
      [
        2,
        -5,
      ],
      [
        -1,
        2,
        3,
        -5,
        -6,
      ],
      [
        -2,
        -5,
      ],
    ]
  `);
  const samples = {
    "literal-probability": { n: 30, m: 40, p1: 0.2, p2: 0.1, model: "independent" },
    uniform: { n: 30, m: 40, p: 0.7 },
    mixed: { n: 30, m: 40, k1: 2, k2: 4 },
    planted: { n: 30, m: 40 },
    colouring: { n: 10, edges: 20 },
    tseitin: { n: 10 },
    horn: { n: 30, m: 40, facts: 3 },
    chain: { clauses: 9 },
    "hard-chain": { clauses: 13, position: 4 },
    tree: { clauses: 9 },
    "km-tree": { k: 2, m: 4, cliques: 10, clauses_per_clique: 5 },
  };
  const digest = (name) =>
    createHash("sha256")
      .update(JSON.stringify(make(name, samples[name], 0, 7)))
      .digest("hex");
  expect(
    generators
      .filter(({ fixed }) => !fixed)
      .map(({ name, version }) => `${name} ${version} ${digest(name).slice(0, 12)}`),
  ).toMatchInlineSnapshot(`
    [
      "literal-probability 1 b8026f133d0d",
      "uniform 1 c48e86d8bf5c",
      "mixed 1 e0177bd937b4",
      "horn 1 e6b42c3477f4",
      "chain 1 14d0965f7d75",
      "hard-chain 1 f3a58355e0fe",
      "tree 1 977c74702668",
      "km-tree 1 8821b7c46ae6",
      "planted 1 a9b880e062ae",
      "colouring 1 708646f84968",
      "tseitin 1 5e0d0dffbdc0",
    ]
  `);
});

test("the exclusive model draws once for a variable, and draws an empty clause again", () => {
  const { clauses } = make("literal-probability", { n: 3, m: 20000, p1: 0.1, p2: 0.3 });
  const kept = 1 - 0.6 ** 3;
  for (const x of upTo(3)) {
    expectShare(
      clauses.map((clause) => clause.includes(x)),
      0.1 / kept,
    );
    expectShare(
      clauses.map((clause) => clause.includes(-x)),
      0.3 / kept,
    );
  }
  expect(clauses.filter((clause) => clause.length === 0 || clause.some((l) => clause.includes(-l)))).toEqual([]);
});

test.each([
  ["literal-probability", { p1: 0.2, p2: 0.2 }],
  ["literal-probability", { p1: 0.2, p2: 0.2, model: "independent" }],
  ["uniform", {}],
  ["mixed", { k1: 2, k2: 4 }],
  ["horn", {}],
  ["planted", {}],
])("%s %j has m clauses, in which each of the n variables occurs, and no other", (name, given) => {
  const { variables, clauses } = make(name, { n: 9, m: 200, ...given });
  expect([variables, clauses.length]).toEqual([9, 200]);
  expect(new Set(clauses.flat().map(Math.abs))).toEqual(new Set(upTo(9)));
});

test("the independent model keeps tautologies and empty clauses", () => {
  const { clauses } = make("literal-probability", { n: 3, m: 20000, p1: 0.2, p2: 0.3, model: "independent" });
  expectShare(
    clauses.map((clause) => clause.includes(2) && clause.includes(-2)),
    0.06,
  );
  expectShare(
    clauses.map((clause) => clause.length === 0),
    (0.8 * 0.7) ** 3,
  );
});

test("uniform clauses have k distinct variables, each as likely as the next, with the given polarity", () => {
  const { clauses } = make("uniform", { n: 10, m: 20000, k: 4, p: 0.7 });
  expect(new Set(clauses.map((clause) => new Set(clause.map(Math.abs)).size))).toEqual(new Set([4]));
  for (const x of upTo(10))
    expectShare(
      clauses.map((clause) => clause.map(Math.abs).includes(x)),
      0.4,
    );
  expectShare(
    clauses.flat().map((literal) => literal > 0),
    0.7,
  );
});

test("mixed clauses have the two lengths in the given shares", () => {
  const lengths = make("mixed", { n: 10, m: 10000, k1: 2, k2: 5, share: 0.3 }).clauses.map(({ length }) => length);
  expect(new Set(lengths)).toEqual(new Set([2, 5]));
  expectShare(
    lengths.map((length) => length === 2),
    0.3,
  );
});

test.each(["seed", "index"])("instances of neighbouring %s are independent, from their first draw on", (step) => {
  const signs = range(3000).map(
    (i) =>
      make("literal-probability", { n: 6, m: 1, p1: 0.5, p2: 0.5 }, ...(step === "seed" ? [i, 0] : [1, i])).clauses[0],
  );
  for (const draw of range(6)) {
    expectShare(
      signs.map((clause) => clause[draw] > 0),
      0.5,
    );
    for (const gap of [1, 2, 10])
      expectShare(
        signs.slice(gap).map((clause, i) => clause[draw] === signs[i][draw]),
        0.5,
      );
  }
});

test("the ladder has induced width 2, and the parity theory's models are those of odd parity", () => {
  expect(inducedWidth(30, make("ladder", { n: 30 }).clauses)).toBe(2);
  const models = allModels(make("parity", { n: 5 }));
  expect(models).toHaveLength(16);
  for (const model of models) expect(model.filter((literal) => literal > 0 && literal % 2 === 1).length % 2).toBe(1);
});

test.each([
  ["literal-probability", { n: 5, m: 5, p1: 0.6, p2: 0.5 }, "p1 + p2 must be at most 1"],
  ["literal-probability", { n: 5, m: 5, p1: 0, p2: 0 }, "drawn again"],
  ["uniform", { n: 2, m: 5 }, "k must be at most n"],
  ["uniform", { n: 5.5, m: 5 }, "n must be a whole number"],
  ["uniform", { n: 5 }, "needs m"],
  ["uniform", { n: 1000, m: 10_000_000, k: 100 }, "past the limit"],
  ["chain", { clauses: 5, n: 3 }, 'unknown option of chain: "n"'],
])("%s refuses %j", (name, given, message) => expect(() => readParameters(name, given)).toThrow(message));

test("a Horn theory has its facts, and at most one positive literal in a clause", () => {
  const { clauses } = make("horn", { n: 50, m: 2000, facts: 7, definite: 0.8 });
  expect(
    new Set(
      clauses
        .slice(0, 7)
        .filter((clause) => clause.length === 1 && clause[0] > 0)
        .flat(),
    ).size,
  ).toBe(7);
  const positives = clauses.slice(7).map((clause) => clause.filter((literal) => literal > 0).length);
  expect(Math.max(...positives)).toBe(1);
  expectShare(positives, 0.8);
});
