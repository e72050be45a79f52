// Equivalent literals (Aspvall, Plass and Tarjan, 1979): those on a cycle of binary clauses. One stands in for the others,
// and takes over their weights.
import { code, properClauses, renamed } from "../../../../cnf/formula.ts";
import type { Problem } from "../problem.ts";

/** By literal: the number of its strongly connected component. This is Kosaraju's algorithm, without recursion. */
function stronglyConnected(implies: readonly number[][]): Int32Array {
  const finished: number[] = [];
  const next = new Int32Array(implies.length).fill(-1);
  for (let root = 2; root < implies.length; root++) {
    if (next[root] >= 0) continue;
    next[root] = 0;
    for (const path = [root]; path.length > 0; ) {
      const literal = path[path.length - 1];
      const implied = implies[literal][next[literal]++];
      if (implied === undefined) finished.push(path.pop() as number);
      else if (next[implied] < 0) {
        next[implied] = 0;
        path.push(implied);
      }
    }
  }
  const component = new Int32Array(implies.length);
  for (const root of finished.reverse()) {
    if (component[root] !== 0) continue;
    component[root] = root;
    for (const pending = [root]; pending.length > 0; ) {
      // a implies b just when not b implies not a, so the reversed arcs need no lists of their own.
      for (const negated of implies[(pending.pop() as number) ^ 1]) {
        if (component[negated ^ 1] === 0) pending.push(negated ^ 1);
        component[negated ^ 1] ||= root;
      }
    }
  }
  return component;
}

export function mergeEquivalents(problem: Problem): void {
  const implies = Array.from({ length: 2 * problem.variables + 2 }, (): number[] => []);
  for (const [a, b] of problem.clauses.filter(({ length }) => length === 2)) {
    implies[code(-a)].push(code(b));
    implies[code(-b)].push(code(a));
  }
  const component = stronglyConnected(implies);
  const standIn = new Map<number, number>();
  const replacement = new Int32Array(problem.variables + 1);
  const variables = Array.from({ length: problem.variables }, (_, i) => i + 1);
  // A shown variable goes first, since a hidden one cannot stand in for it.
  for (const variable of variables.sort((a, b) => problem.shown[b] - problem.shown[a])) {
    const [positive, negated] = [component[2 * variable], component[2 * variable + 1]];
    if (positive === negated) problem.clauses.push([]);
    const literal = standIn.get(positive) ?? variable;
    replacement[variable] = literal;
    if (literal === variable) standIn.set(positive, variable).set(negated, -variable);
    else {
      for (const sign of [1, -1])
        problem.setWeight(sign * literal, problem.weightOf(sign * literal) * problem.weightOf(sign * variable));
      if (problem.shown[variable])
        problem.origin?.removals.push({ kind: "same", variable: problem.given(variable), as: problem.given(literal) });
      problem.retire(variable, 1n);
    }
  }
  problem.clauses = properClauses(renamed(problem.clauses, (variable) => replacement[variable]));
}
