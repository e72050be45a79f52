// Has a solver that works in another way answer the same question. A model can be checked, but a count or a refutation
// can only be had again.
import type { Formula } from "../../cnf/formula.ts";
import { readValues, type Values } from "../../cnf/options.ts";
import { auto } from "../../solvers/counting/auto/auto.ts";
import { backjumping } from "../../solvers/search/backjumping.ts";
import { cdcl } from "../../solvers/search/cdcl/cdcl.ts";
import type { Answer, Solver } from "../../solvers/solver.ts";
import { execute } from "../running/execute.ts";

/** What the second solver may take. If that is too little, the answer stands unchecked. */
const SECONDS = 0.2;
/** Without the kernel, a count that took the kernel longer than this would not be done in time. */
const LONGEST_COUNT = 0.005;

/** What the second solver says against the answer; undefined if nothing. `seconds` is what the answer took. */
export function objectionTo(answer: Answer, solver: Solver, formula: Formula, seconds: number): string | undefined {
  const ask = (other: Solver, options: Values): Answer =>
    execute(other, formula, readValues(other.name, other.options, options), { seconds: SECONDS }, "check").answer;
  if (answer.models !== undefined) {
    // The kernel is CDP's own.
    const { models = answer.models } = seconds > LONGEST_COUNT ? answer : ask(auto, { kernel: false });
    return models === answer.models ? undefined : `it counts ${answer.models} models, and auto ${models}`;
  }
  if (answer.satisfiable === undefined || answer.model) return undefined;
  const other = solver === cdcl ? backjumping : cdcl;
  const { satisfiable = answer.satisfiable } = ask(other, {});
  if (satisfiable === answer.satisfiable) return undefined;
  return `it says ${satisfiable ? "un" : ""}satisfiable, and ${other.name} says the opposite`;
}
