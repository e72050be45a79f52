// Dechter and Rish's theorems, on random theories along the input order.
import fc from "fast-check";
import { expect, test } from "vitest";
import { properClauses } from "../../cnf/formula.ts";
import { hasExtendedZeroDiversity, hasZeroDiversity, meetsTheorem9 } from "../../cnf/structure/classes.ts";
import { interactionGraph } from "../../cnf/structure/graph.ts";
import { alongOrdering, orderingOf } from "../../cnf/structure/orderings.ts";
import { diversity, forEachInducedArc, inducedWidth } from "../../cnf/structure/widths.ts";
import { allModels, anyClause, anyFormula, forAll, permutations, upTo } from "../../cnf/testing.ts";
import { context, make, run } from "../testing.ts";
import { Extension } from "./extension.ts";

function extend({ variables, clauses }, rules = {}) {
  const all = { subsumption: false, unit: false, bound: Infinity, ...rules };
  return Extension.of(variables, properClauses(clauses), all, context());
}

const RULES = [{}, { subsumption: true }, { subsumption: true, unit: true }];

test.each([...RULES, { bound: 2 }])("the extension has the theory's models, with %j", (rules) =>
  forAll(anyFormula(8), (formula) =>
    expect(allModels({ ...formula, clauses: extend(formula, rules).clauses })).toEqual(allModels(formula)),
  ),
);

test.each(RULES)("Theorem 1: no partial assignment that satisfies its buckets is a dead end, with %j", (rules) =>
  forAll(anyFormula(7), (formula) => {
    const { clauses, refuted } = extend(formula, rules);
    const models = allModels(formula);
    expect(refuted).toBe(models.length === 0);
    for (const i of upTo(formula.variables)) {
      const below = clauses.filter((clause) => clause.every((literal) => Math.abs(literal) <= i));
      expect(new Set(allModels({ variables: i, clauses: below }).map(String))).toEqual(
        new Set(models.map((model) => String(model.slice(0, i)))),
      );
    }
  }),
);

test.each(RULES)("Theorem 3: entailment agrees with brute force, with %j", (rules) =>
  forAll(
    anyFormula(7, 14).chain((formula) => fc.tuple(fc.constant(formula), fc.array(anyClause(formula.variables)))),
    ([formula, queries]) => {
      const [extension, models] = [extend(formula, rules), allModels(formula)];
      for (const query of properClauses(queries))
        expect(extension.entails(query, context())).toBe(models.every((model) => query.some((l) => model.includes(l))));
    },
  ),
);

test("Theorem 4: a 2-CNF's extension is a 2-CNF, and so has at most 2n^2 clauses", () => {
  for (const index of upTo(20)) {
    const formula = make("uniform", { n: 30, m: 10 + 2 * index, k: 2 }, index);
    const { max_clause_size, new_clauses } = run("dr", formula, { ordering: "input", subsumption: false });
    expect(max_clause_size).toBeLessThanOrEqual(2);
    expect(new_clauses).toBeLessThanOrEqual(2 * 30 ** 2);
  }
});

test("Lemma 2 and Theorem 5: the extension stays within the induced graph, and within n * 3^(w + 1) clauses", () =>
  forAll(anyFormula(12, 14), (formula) => {
    const [n, theory, { clauses }] = [formula.variables, properClauses(formula.clauses), extend(formula)];
    const arcs = new Set();
    forEachInducedArc(n, theory, (node, parent) => arcs.add(`${node} ${parent}`));
    const neighbours = interactionGraph({ variables: n, clauses });
    for (const node of upTo(n))
      for (const parent of neighbours(node).filter((other) => other < node))
        expect(arcs).toContain(`${node} ${parent}`);
    const distinct = new Set(clauses.filter(({ length }) => length > 0).map(String));
    expect(distinct.size).toBeLessThanOrEqual(n * 3 ** (inducedWidth(n, theory) + 1));
  }));

test("on a k-tree, no bucket outgrows 3^(k + 1) however many variables there are", () => {
  for (const k of [2, 3, 4]) {
    const formula = make("km-tree", { k, m: 1, cliques: 300, clauses_per_clique: 2 });
    const sizes = new Map();
    for (const clause of new Map(extend(formula).clauses.map((one) => [String(one), one])).values())
      sizes.set(Math.abs(clause.at(-1)), (sizes.get(Math.abs(clause.at(-1))) ?? 0) + 1);
    expect(Math.max(...sizes.values())).toBeLessThanOrEqual(3 ** (k + 1));
    expect(run("dr", formula, { ordering: "input" }).max_clause_size).toBeLessThanOrEqual(k);
  }
});

test("Theorem 8: with zero diversity, DR along min-diversity resolves nothing", () => {
  let members = 0;
  forAll(anyFormula(9, 10), (formula) => {
    if (!hasZeroDiversity(formula)) return;
    members++;
    expect(run("dr", formula).resolvents).toBe(0);
  });
  expect(members).toBeGreaterThan(50);
});

test("Theorem 9: in its class the induced diversity is at most 1", () => {
  let members = 0;
  forAll(
    anyFormula(12, 7),
    (formula) => {
      if (!meetsTheorem9(formula)) return;
      members += Number(!hasZeroDiversity(formula) || formula.clauses.length > 3);
      expect(diversity(formula.variables, extend(formula).clauses)).toBeLessThanOrEqual(1);
    },
    1000,
  );
  expect(members).toBeGreaterThan(20);
});

test("extended zero diversity is recognised: along some ordering, Figure 5's among them, DR adds nothing", () =>
  forAll(
    anyFormula(4, 9),
    ({ variables, clauses }) => {
      const addsNothing = (ordering) => {
        const theory = alongOrdering(clauses, ordering);
        return extend({ variables, clauses: theory }, { subsumption: true }).clauses.length === theory.length;
      };
      expect(hasExtendedZeroDiversity({ variables, clauses })).toBe(permutations(upTo(variables)).some(addsNothing));
      const figure5 = orderingOf({ variables, clauses }, "figure5");
      expect(addsNothing(figure5)).toBe(hasExtendedZeroDiversity({ variables, clauses }));
    },
    200,
  ));

const added = (name) => {
  const formula = make("example", { name });
  const theory = new Set(properClauses(formula.clauses).map(String));
  return extend(formula)
    .clauses.map(String)
    .filter((clause) => !theory.has(clause))
    .sort();
};

test("Examples 1, 2 and 4", () => {
  // Along E, B, C, D, A: (E, B), (E, D), (B, C) and (C, D).
  expect(added("dr-1-d1")).toEqual(["1,2", "1,4", "2,3", "3,4"]);
  expect(added("dr-2-d2")).toHaveLength(3);
  for (const name of ["dr-1-d2", "dr-2-d1", "dr-4"]) expect(added(name)).toEqual([]);
  expect(hasZeroDiversity(make("example", { name: "dr-4" }))).toBe(true);
});

test("Examples 3 and 5", () => {
  const structure = (formula) => run("structure", formula, { ordering: "input", subsumption: false });
  expect(structure(make("ladder", { n: 8 }))).toMatchObject({
    resolvents: 6,
    new_clauses: 3,
    induced_width: 2,
    diversity: 1,
  });
  expect(structure(make("parity", { n: 4, assert: "nothing" }))).toMatchObject({
    diversity: 4,
    new_clauses: 0,
    zero_diversity: 0,
    extended_zero_diversity: 1,
  });
  expect(structure(make("parity", { n: 4 })).diversity).toBe(6);
});

test("BDR records nothing longer than its bound, and DR on a wide formula stops at its limit", () => {
  const formula = make("uniform", { n: 100, m: 430 });
  for (const bound of [3, 4]) expect(run("bdr", formula, { bound }).max_clause_size).toBe(bound);
  expect(() => run("dr", formula, {}, { clauses: 5000 })).toThrow("clause_limit");
});

test("a query has the same answer before and after DR", () => {
  const chain = make("chain", { subtheories: 6, clauses: 10 });
  for (const query of upTo(20)) {
    const [before, after] = [false, true].map((compiled) => run("query", chain, { query, compiled }));
    expect(after.entailed).toBe(before.entailed);
  }
});
