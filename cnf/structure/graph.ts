// The interaction graph (Dechter and Rish, section 4.1): a node per variable, and an arc between any two that share a
// clause. Tautologies constrain nothing, and add no arcs.
import { type Clause, type Formula, occurrenceLists, properClauses } from "../formula.ts";

/** The neighbours of a variable. They are worked out on demand: one long clause makes the whole graph quadratic. */
type Graph = (variable: number) => number[];

export function interactionGraph(formula: Formula): Graph {
  const clauses = properClauses(formula.clauses);
  const occurrences = occurrenceLists(formula.variables, clauses);
  const seenIn = new Float64Array(formula.variables + 1);
  let visit = 0;
  return (variable) => {
    const neighbours: number[] = [];
    seenIn[variable] = ++visit;
    for (const index of occurrences[variable]) {
      for (const literal of clauses[index]) {
        if (seenIn[Math.abs(literal)] !== visit) neighbours.push(Math.abs(literal));
        seenIn[Math.abs(literal)] = visit;
      }
    }
    return neighbours;
  };
}

/** The clauses of each connected component, in their order. An empty clause is a component of its own. */
export function components(variables: number, clauses: readonly Clause[]): Clause[][] {
  const leader = new Int32Array(variables + 1).map((_, variable) => variable);
  const find = (literal: number): number => {
    let variable = Math.abs(literal);
    while (leader[variable] !== variable) variable = leader[variable] = leader[leader[variable]];
    return variable;
  };
  for (const clause of clauses) for (const literal of clause) leader[find(literal)] = find(clause[0]);
  const groups = new Map<number, Clause[]>();
  clauses.forEach((clause, index) => {
    const key = clause.length > 0 ? find(clause[0]) : -1 - index;
    if (!groups.get(key)?.push(clause)) groups.set(key, [clause]);
  });
  return [...groups.values()];
}
