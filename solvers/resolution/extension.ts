// Dechter and Rish, "Directional Resolution: The Davis-Putnam Procedure, Revisited" (1994): the algorithm of Figure 1,
// and what Theorems 1 and 3 do with its output. Clauses are numbered along the ordering, so each ends with the literal
// of its bucket. Beyond Figure 1, tautologies are dropped, and so are resolvents that the theory already has.
import { type Clause, join } from "../../cnf/formula.ts";
import { SubsumptionIndex } from "../../cnf/structure/subsumption.ts";
import { type Context, checkRoom, roomFor } from "../solver.ts";

interface ResolutionRules {
  /** Drop a resolvent that a clause subsumes. Otherwise drop it only if it is there already. */
  subsumption: boolean;
  /** In a bucket with a unit clause, resolve with that clause alone; the other resolvents follow from these. */
  unit: boolean;
  /** Section 5: record only resolvents of this size or less. */
  bound: number;
}

/** Bucket 0 holds the empty clause, if there is one. */
type Buckets = Clause[][];

function bucketOf(clause: Clause): number {
  return clause.length === 0 ? 0 : Math.abs(clause[clause.length - 1]);
}

function partition(n: number, clauses: readonly Clause[]): Buckets {
  const buckets = Array.from({ length: n + 1 }, (): Clause[] => []);
  for (const clause of clauses) buckets[bucketOf(clause)].push(clause);
  return buckets;
}

/** A function that says whether a clause is new, and remembers it if so. */
function novelty(buckets: Buckets, subsumption: boolean): (clause: Clause) => boolean {
  if (!subsumption) {
    const seen = new Set(buckets.flat().map(String));
    return (clause) => seen.size < seen.add(String(clause)).size;
  }
  const index = new SubsumptionIndex(buckets.length, buckets.flat());
  return (clause) => {
    if (index.subsumes(clause)) return false;
    index.add(clause);
    return true;
  };
}

/** Steps 2 to 4 of Figure 1. Two clauses that are both `settled` have been resolved before. */
function resolve(buckets: Buckets, rules: ResolutionRules, context: Context, settled?: Set<Clause>): void {
  const { counters, limits, listener } = context;
  const isNew = novelty(buckets, rules.subsumption);
  let room = 0;
  counters.resolvents = counters.new_clauses = counters.max_clause_size = 0;
  for (let i = buckets.length - 1; i >= 1 && buckets[0].length === 0; i--) {
    const unit = rules.unit ? buckets[i].find((clause) => clause.length === 1) : undefined;
    const side = (literal: number): Clause[] =>
      unit?.[0] === literal ? [unit] : buckets[i].filter((clause) => clause[clause.length - 1] === literal);
    const [positive, negative] = [side(i), side(-i)];
    listener?.({ kind: "bucket", variable: i, positive: positive.length, negative: negative.length });
    for (const alpha of positive) {
      for (const beta of negative) {
        if (settled?.has(alpha) && settled.has(beta)) continue;
        counters.resolvents++;
        const gamma = join(alpha, beta, true);
        const isTooLong = gamma !== undefined && gamma.length > rules.bound;
        const isKept = gamma !== undefined && !isTooLong && isNew(gamma);
        listener?.({ kind: "resolvent", parents: [alpha, beta], resolvent: gamma, isTooLong, isKept });
        if (!isKept) continue;
        buckets[bucketOf(gamma)].push(gamma);
        if (gamma.length === 0) return;
        counters.new_clauses++;
        counters.max_clause_size = Math.max(counters.max_clause_size, gamma.length);
        room += roomFor(gamma);
        checkRoom(room, limits);
      }
    }
  }
}

/** A directional extension, along the ordering 1, ..., n. */
export class Extension {
  private constructor(private readonly buckets: Buckets) {}

  static of(n: number, clauses: readonly Clause[], rules: ResolutionRules, context: Context): Extension {
    const buckets = partition(n, clauses);
    context.listener?.({ kind: "partition", clauses });
    resolve(buckets, rules, context);
    return new Extension(buckets);
  }

  /** From the clauses of an extension made earlier. */
  static restore(n: number, clauses: readonly Clause[]): Extension {
    return new Extension(partition(n, clauses));
  }

  /** The theory and its resolvents. Where the paper returns no clauses, these include the empty one. */
  get clauses(): Clause[] {
    return this.buckets.flat();
  }

  get refuted(): boolean {
    return this.buckets[0].length > 0;
  }

  /** Theorem 1: the value of each of Q1, ..., Qn in turn, from its bucket alone. Index 0 is unused. */
  model(): boolean[] {
    const values = [false];
    const isTrue = (literal: number): boolean => values[Math.abs(literal)] === literal > 0;
    for (let i = 1; i < this.buckets.length; i++) {
      values[i] = true;
      if (!this.buckets[i].every((clause) => clause.some(isTrue))) values[i] = false;
    }
    return values;
  }

  /** Theorem 3: adds the negation of each literal of a proper clause, and restarts from the highest bucket touched. */
  entails(query: Clause, context: Context): boolean {
    const buckets = this.buckets.slice(0, bucketOf(query) + 1).map((bucket) => [...bucket]);
    const settled = new Set(buckets.flat());
    for (const literal of query) buckets[Math.abs(literal)].push([-literal]);
    resolve(buckets, { subsumption: true, unit: true, bound: Infinity }, context, settled);
    return buckets[0].length > 0;
  }
}
