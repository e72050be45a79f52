// A textbook model counter: the unit rule, and a split on the variable that occurs most.
import { assign, type Clause, defineSolver, occurrences } from "dplab";

function mostFrequent(clauses: readonly Clause[]): number {
  let [best, most] = [0, 0];
  for (const [x, { pos, neg }] of occurrences(clauses)) {
    if (pos + neg > most) [best, most] = [x, pos + neg];
  }
  return best;
}

export default defineSolver({
  task: "count",
  metrics: ["calls"],
  run(formula, _options, { counters }) {
    const count = (clauses: readonly Clause[], n: number): bigint => {
      counters.calls++;
      if (clauses.length === 0) return 2n ** BigInt(n);
      if (clauses.some((clause) => clause.length === 0)) return 0n;
      const unit = clauses.find((clause) => clause.length === 1);
      if (unit) return count(assign(clauses, unit[0]), n - 1);
      const x = mostFrequent(clauses);
      return count(assign(clauses, x), n - 1) + count(assign(clauses, -x), n - 1);
    };
    return { models: count(formula.clauses, formula.variables) };
  },
});
