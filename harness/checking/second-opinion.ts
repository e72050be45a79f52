// Has a solver that works in another way answer the same question. A model can be checked, but a count or a refutation
// can only be had again.
import type { Formula } from "../../cnf/formula.ts";
import { readValues, type Values } from "../../cnf/options.ts";
import { auto } from "../../solvers/counting/auto/auto.ts";
import { backjumping } from "../../solvers/search/backjumping.ts";
import { cdcl } from "../../solvers/search/cdcl/cdcl.ts";
import type { Answer, Solver } from "../../solvers/solver.ts";
import { execute } from "../running/execute.ts";
import { cellKey, instanceKey } from "../trials/identity.ts";
import type { Job } from "../trials/trial.ts";

/** What the second solver may take. If that is too little, the answer stands unchecked. */
const SECONDS = 0.2;
/** Without the kernel, a count that took the kernel longer than this would not be done in time. */
const LONGEST_COUNT = 0.005;

export class SecondOpinions {
  /** By second solver and instance, since several solvers may meet one instance. */
  private readonly answers: Map<string, Answer> = new Map();
  /** By second solver and cell. Where it has run out of time once, it would most likely do so again. */
  private readonly tooHard: Set<string> = new Set();

  /** What the second solver says against the answer; undefined if nothing. `seconds` is what the answer took. */
  objectionTo(answer: Answer, job: Job, formula: Formula, seconds: number): string | undefined {
    if (answer.models !== undefined) {
      if (seconds > LONGEST_COUNT) return undefined;
      // The kernel is CDP's own.
      const { models = answer.models } = this.ask(auto, { kernel: false }, job, formula);
      return models === answer.models ? undefined : `it counts ${answer.models} models, and auto ${models}`;
    }
    if (answer.satisfiable === undefined || answer.model) return undefined;
    const other = job.solver.name === cdcl.name ? backjumping : cdcl;
    const { satisfiable = answer.satisfiable } = this.ask(other, {}, job, formula);
    if (satisfiable === answer.satisfiable) return undefined;
    return `it says ${satisfiable ? "un" : ""}satisfiable, and ${other.name} says the opposite`;
  }

  /** Empty if it has no answer in time. */
  private ask(solver: Solver, given: Values, job: Job, formula: Formula): Answer {
    const instance = `${solver.name}\t${instanceKey(job)}`;
    const cell = `${solver.name}\t${cellKey(job)}`;
    if (!this.answers.has(instance) && !this.tooHard.has(cell)) {
      const options = readValues(solver.name, solver.options, given);
      const { status, answer } = execute(solver, formula, options, { seconds: SECONDS }, "check");
      if (status === "ok") this.answers.set(instance, answer);
      else this.tooHard.add(cell);
    }
    return this.answers.get(instance) ?? {};
  }
}
