import { expect, test } from "vitest";
import { anyFormula, bruteCount, forAll } from "../../cnf/testing.ts";
import { cdcl } from "../../solvers/search/cdcl/cdcl.ts";
import { dp } from "../../solvers/search/dp.ts";
import { objectionTo } from "./second-opinion.ts";

test("a right answer meets no objection, and a wrong count or refutation does", () =>
  forAll(
    anyFormula(),
    (formula) => {
      const models = bruteCount(formula);
      const against = (answer, solver = dp) => objectionTo(answer, solver, formula, 0);
      expect([against({ models }), against({ satisfiable: models > 0n })]).toEqual([undefined, undefined]);
      expect(against({ models: models + 1n })).toBe(`it counts ${models + 1n} models, and auto ${models}`);
      expect(against({ satisfiable: models === 0n })).toContain("cdcl says the opposite");
      expect(against({ satisfiable: models === 0n }, cdcl)).toContain("backjumping says the opposite");
    },
    60,
  ));
