import { afterEach, expect, test, vi } from "vitest";
import { anyFormula, bruteCount, forAll } from "../../cnf/testing.ts";
import { auto } from "../../solvers/counting/auto/auto.ts";
import { LimitReached } from "../../solvers/solver.ts";
import { SecondOpinions } from "./second-opinion.ts";

const jobOf = (name, index = 0, m = 1) => ({
  generator: "uniform",
  parameters: { m },
  seed: 1,
  index,
  solver: { name },
});

afterEach(() => vi.restoreAllMocks());

test("a right answer meets no objection, and a wrong count or refutation does", () =>
  forAll(
    anyFormula(),
    (formula) => {
      const models = bruteCount(formula);
      const opinions = new SecondOpinions();
      const against = (answer, solver = "dp") => opinions.objectionTo(answer, jobOf(solver), formula, 0);
      expect([against({ models }), against({ satisfiable: models > 0n })]).toEqual([undefined, undefined]);
      expect(against({ models: models + 1n })).toBe(`it counts ${models + 1n} models, and auto ${models}`);
      expect(against({ satisfiable: models === 0n })).toContain("cdcl says the opposite");
      expect(against({ satisfiable: models === 0n }, "cdcl")).toContain("backjumping says the opposite");
    },
    60,
  ));

const threeModels = { variables: 2, clauses: [[1, 2]] };

test("an instance is counted once, whichever solvers meet it, and the next one afresh", () => {
  const run = vi.spyOn(auto, "run");
  const opinions = new SecondOpinions();
  expect(opinions.objectionTo({ models: 3n }, jobOf("cdp"), threeModels, 0)).toBeUndefined();
  expect(opinions.objectionTo({ models: 4n }, jobOf("fal"), threeModels, 0)).toContain("auto 3");
  expect(run).toHaveBeenCalledTimes(1);
  expect(opinions.objectionTo({ models: 3n }, jobOf("cdp", 1), { variables: 2, clauses: [] }, 0)).toContain("auto 4");
});

test("a second solver that runs out of time gives up that cell, and no other", () => {
  vi.spyOn(auto, "run").mockImplementationOnce(() => {
    throw new LimitReached("timeout");
  });
  const opinions = new SecondOpinions();
  const against = (job) => opinions.objectionTo({ models: 4n }, job, threeModels, 0);
  expect([against(jobOf("cdp", 0)), against(jobOf("cdp", 1))]).toEqual([undefined, undefined]);
  expect(against(jobOf("cdp", 0, 2))).toContain("auto 3");
});
