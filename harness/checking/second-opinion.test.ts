import { afterEach, expect, test, vi } from "vitest";
import { anyFormula, bruteCount, forAll } from "../../cnf/testing.ts";
import { instanceOf, readParameters } from "../../generators/index.ts";
import { auto } from "../../solvers/counting/auto/auto.ts";
import { SecondOpinions } from "./second-opinion.ts";

const jobOf = (name, index = 0) => ({ generator: "uniform", parameters: { m: 1 }, seed: 1, index, solver: { name } });

afterEach(() => vi.restoreAllMocks());

test.each([1, 1e9])("a right answer is confirmed, and a wrong one of %i calls meets an objection", (calls) =>
  forAll(
    anyFormula(),
    (formula) => {
      const models = bruteCount(formula);
      const opinions = new SecondOpinions();
      const on = (answer, solver = "dp") => opinions.on(answer, jobOf(solver), formula, { calls });
      expect([on({ models }), on({ satisfiable: models > 0n })]).toEqual([{}, {}]);
      expect(on({ models: models + 1n }).objection).toBe(`it counts ${models + 1n} models, and auto ${models}`);
      expect(on({ satisfiable: models === 0n }).objection).toContain("cdcl says the opposite");
      expect(on({ satisfiable: models === 0n }, "cdcl").objection).toContain("backjumping says the opposite");
    },
    40,
  ),
);

const threeModels = { variables: 2, clauses: [[1, 2]] };

test("an instance is counted once, whichever solvers meet it, and the next one afresh", () => {
  const run = vi.spyOn(auto, "run");
  const opinions = new SecondOpinions();
  const on = (models, job, formula = threeModels) => opinions.on({ models }, job, formula, { calls: 1 });
  expect(on(3n, jobOf("cdp"))).toEqual({});
  expect(on(4n, jobOf("fal")).objection).toContain("auto 3");
  expect(run).toHaveBeenCalledTimes(1);
  expect(on(3n, jobOf("cdp", 1), { variables: 2, clauses: [] }).objection).toContain("auto 4");
});

test("a fault that both counters share is found in a long count, since it is made twice there", () => {
  vi.spyOn(auto, "run").mockImplementation((formula) => ({ models: bruteCount(formula) + 1n }));
  const opinion = new SecondOpinions().on({ models: 4n }, jobOf("cdp"), threeModels, { calls: 1e9 });
  expect(opinion.objection).toBe("it counts 4 models, and auto 5");
});

test("there is no opinion on a hard refutation, or on a model", () => {
  const opinions = new SecondOpinions();
  const pigeons = instanceOf("pigeonhole", readParameters("pigeonhole", { holes: 10 }), 1, 0);
  expect(opinions.on({ satisfiable: false }, jobOf("dp"), pigeons, {})).toBeUndefined();
  expect(opinions.on({ satisfiable: true, model: [1, 2] }, jobOf("dp", 1), threeModels, {})).toBeUndefined();
});
