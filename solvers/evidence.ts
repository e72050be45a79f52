// What backs an answer of "unsatisfiable": a DRAT proof (Wetzler, Heule and Hunt, 2014), and a minimal unsatisfiable subset.
import { InputError } from "../cnf/errors.ts";
import { type Clause, type Formula, renamed, variablesOf } from "../cnf/formula.ts";
import { minimalSubset } from "./counting/fal-subset.ts";
import { cdcl } from "./search/cdcl/cdcl.ts";
import type { Context } from "./solver.ts";

const PROVING = ["cdcl", "dr"];

export function demandProving(solver: string): void {
  if (!PROVING.includes(solver)) throw new InputError(`${solver} writes no proof; ${PROVING.join(" and ")} do`);
}

/** A proof ends with that of the empty clause, which the solvers leave out. */
export function proofLine(clause: Clause, isDeletion: boolean = false): string {
  return `${isDeletion ? "d " : ""}${[...clause, 0].join(" ")}\n`;
}

/** In the formula's order. The formula must be unsatisfiable. */
export function coreOf({ clauses }: Formula, context: Context): Clause[] {
  const isRefuted = (some: readonly Clause[]): boolean => {
    const numbers = new Map(variablesOf(some).map((x, i) => [x, i + 1]));
    const formula = { variables: numbers.size, clauses: renamed(some, (x) => numbers.get(x) as number) };
    return !cdcl.run(formula, {}, { limits: {}, counters: {}, random: context.random }).satisfiable;
  };
  // Once most clauses are needed the prefix is nearly all, so the search steps down from the top, by ever more.
  const shortestPrefix = (refuted: readonly Clause[]): Clause[] => {
    let [satisfiable, unsatisfiable] = [0, refuted.length];
    for (let step = 1; unsatisfiable - satisfiable > 1; step *= 2) {
      const length = Math.max(unsatisfiable - step, (satisfiable + unsatisfiable) >> 1);
      if (isRefuted(refuted.slice(0, length))) unsatisfiable = length;
      else satisfiable = length;
    }
    return refuted.slice(0, unsatisfiable);
  };
  const needed = new Set(minimalSubset(shortestPrefix(clauses), shortestPrefix));
  return clauses.filter((clause) => needed.delete(clause));
}
