// Jeroslow and Wang's two-sided rule: split on the variable that is in the most short clauses.
import type { SplitRule } from "dplab";

const jeroslowWang: SplitRule = (clauses) => {
  const scores = new Map<number, number>();
  for (const clause of clauses) {
    for (const x of clause.map(Math.abs)) scores.set(x, (scores.get(x) ?? 0) + 2 ** -clause.length);
  }
  return [...scores].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
};

export default jeroslowWang;
