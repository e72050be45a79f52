// Vivification (Piette, Hamadi and Saïs, 2008; for counting, Lagniez and Marquis, 2014). A clause is taken out, and its
// literals are made false one by one. A literal that the rest of the formula makes false anyway can go. If the rest
// reaches a conflict, or makes one of them true, it implies the clause, which then can go.

import type { Clause } from "../../../../cnf/formula.ts";
import { code, literalOf, sorted } from "../../../../cnf/formula.ts";
import { Engine } from "../../../search/cdcl/engine.ts";
import { NONE } from "../../../search/propagator.ts";
import type { Problem } from "../problem.ts";

const TICKS = 2e7;

/** The literals that are needed, or undefined if the other clauses imply this one. */
function vivified(engine: Engine, literals: readonly number[]): number[] | undefined {
  const needed: number[] = [];
  for (const literal of literals) {
    if (engine.value[literal] > 0) return undefined;
    if (engine.value[literal] < 0) continue;
    needed.push(literal);
    engine.decide(literal ^ 1);
    if (engine.propagate() !== NONE) return undefined;
  }
  return needed;
}

/** The problem must have no unit clause. It may gain some. */
export function vivify(problem: Problem): void {
  const engine = new Engine(problem.variables);
  const occurrences = new Int32Array(2 * problem.variables + 2);
  for (const clause of problem.clauses) for (const literal of clause) occurrences[code(literal)]++;
  const places = problem.clauses.map((clause) => engine.add(clause.map(code), clause.length, 0));
  const clauses: (Clause | undefined)[] = [...problem.clauses];
  // Long clauses first: of two that imply each other, the short one stays.
  for (const i of [...places.keys()].sort((a, b) => problem.clauses[b].length - problem.clauses[a].length)) {
    if (engine.ticks > TICKS) break;
    engine.remove(places[i]);
    const needed = vivified(
      engine,
      problem.clauses[i].map(code).sort((a, b) => occurrences[b] - occurrences[a]),
    );
    engine.undo(0, 0);
    if (needed) engine.add(needed, needed.length, 0);
    clauses[i] = needed && sorted(needed.map(literalOf));
  }
  problem.clauses = clauses.filter((clause) => clause !== undefined);
}
