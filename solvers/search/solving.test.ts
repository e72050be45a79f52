import { expect, test } from "vitest";
import { ORDERINGS } from "../../cnf/structure/orderings.ts";
import { allModels, anyFormula, forAll, upTo } from "../../cnf/testing.ts";
import { answerOf, solvers } from "../index.ts";
import { context, make, run } from "../testing.ts";

test.each([
  ["cdcl", {}],
  ...["combined", "random"].map((split) => ["dpp", { split }]),
  ...ORDERINGS.flatMap((ordering) => ["dp", "dr"].map((name) => [name, { ordering }])),
  ["dp", { heuristic: false }],
  ["backjumping", {}],
  ["backjumping", { heuristic: false }],
  ["dr", { subsumption: false }],
  ["dr", { unit: true }],
  ["dr", { unit: true, pure: true }],
  ...[0, 2, 3].map((bound) => ["bdr-dp", { bound }]),
  ["pb2", {}],
  ["pb3", {}],
  ["pb3", { unit: true, first: true }],
])("%s %j agrees with brute force", (name, options) =>
  forAll(
    anyFormula(8, 36),
    (formula) => {
      const models = allModels(formula).map(String);
      const { satisfiable, model } = run(name, formula, options);
      expect(satisfiable).toBe(models.length > 0);
      if (satisfiable) expect(models).toContain(String(model));
    },
    200,
  ),
);

test.each(["pb1", "bdr"])("%s may give no answer, but never a wrong one", (name) => {
  const answers = new Set();
  forAll(anyFormula(8, 36), (formula) => {
    const { satisfiable } = run(name, formula);
    answers.add(satisfiable);
    if (satisfiable !== undefined) expect(satisfiable).toBe(allModels(formula).length > 0);
  });
  expect([...answers]).toEqual(expect.arrayContaining([undefined, false]));
});

test("a model that is not one is never reported", () => {
  const liar = { ...solvers.at(-1), run: () => ({ satisfiable: true, model: [-1] }) };
  expect(() => answerOf(liar, { variables: 1, clauses: [[1]] }, {}, context())).toThrow("not one");
});

/** Figure 6 by recursion on copies, counting the conflicts. */
function deadEndsByTheBook(clauses, free, heuristic) {
  const assign = (F, l) => F.filter((c) => !c.includes(l)).map((c) => c.filter((other) => other !== -l));
  if (clauses.some((clause) => clause.length === 0)) return { satisfiable: false, dead_ends: 1 };
  const then = (l) =>
    deadEndsByTheBook(
      assign(clauses, l),
      free.filter((x) => x !== Math.abs(l)),
      heuristic,
    );
  const unit = clauses.find((clause) => clause.length === 1);
  if (unit) return then(unit[0]);
  if (free.length === 0) return { satisfiable: true, dead_ends: 0 };
  const binary = clauses.flatMap((clause) => (heuristic && clause.length === 2 ? clause.map(Math.abs) : []));
  const score = (x) => binary.filter((other) => other === x).length;
  const x = free.reduce((best, other) => (score(other) > score(best) ? other : best));
  const first = then(x);
  if (first.satisfiable) return first;
  const second = then(-x);
  return { ...second, dead_ends: first.dead_ends + second.dead_ends };
}

const SEARCHED = upTo(10).flatMap((index) => [
  make("uniform", { n: 28, m: 122 }, index),
  make("mixed", { n: 18, m: 130, k1: 3, k2: 5 }, index),
  make("chain", { subtheories: 5, clauses: 17 }, index),
]);

test.each([true, false])("dp meets the dead ends of a textbook version, with heuristic %s", (heuristic) => {
  for (const formula of SEARCHED) {
    expect(run("dp", formula, { ordering: "input", heuristic })).toMatchObject(
      deadEndsByTheBook(formula.clauses, upTo(formula.variables), heuristic),
    );
  }
});

test("backjumping finds dp's model in no more dead ends, and on chains in far fewer", () => {
  const chains = upTo(60).map((index) => make("chain", { subtheories: 12, clauses: 14 }, index));
  const totals = [0, 0];
  for (const formula of [...SEARCHED, ...chains]) {
    const [dp, backjumping] = [run("dp", formula), run("backjumping", formula)];
    expect(backjumping.model).toEqual(dp.model);
    expect(backjumping.dead_ends).toBeLessThanOrEqual(dp.dead_ends);
    totals[0] += dp.dead_ends;
    totals[1] += backjumping.dead_ends;
  }
  expect(totals[1]).toBeLessThan(totals[0] / 2);
});

test("the limit on dead ends stops only a search that needs more", () => {
  const formula = make("uniform", { n: 50, m: 260 });
  const { dead_ends } = run("dp", formula);
  expect(run("dp", formula, {}, { dead_ends }).satisfiable).toBe(false);
  expect(() => run("dp", formula, {}, { dead_ends: dead_ends - 1 })).toThrow("dead_end_limit");
});

test("clause learning agrees with backtracking near the threshold, through restarts and forgetting", () => {
  const formulas = [
    ...upTo(30).map((i) => make("uniform", { n: 100, m: 426 }, i)),
    make("uniform", { n: 190, m: 830 }),
  ];
  const answers = formulas.map((formula) => run("cdcl", formula));
  expect(answers.map(({ satisfiable }) => satisfiable)).toEqual(
    formulas.map((formula) => run("dp", formula).satisfiable),
  );
  expect(answers.at(-1).dead_ends).toBeGreaterThan(3000);
});
