// Splits what an assignment leaves of a component into components (Bayardo and Pehoushek, 2000). As in Thurley's sharpSAT
// (2006), a component is its variables and its long clauses, in rising order: the binary ones follow from the variables.

import type { Clause, Formula } from "../../../cnf/formula.ts";
import { code, literalOf, renamed } from "../../../cnf/formula.ts";
import { withRoom } from "../../search/cdcl/watches.ts";

/** A component is its place on `stack`: two sizes, then its variables, then its clauses. */
export const VARIABLE_COUNT = 0;
export const CLAUSE_COUNT = 1;
export const MEMBERS = 2;

/** The first if `mask` is 0, and the second if it is -1. A branch here would be mispredicted half of the time. */
function either(first: number, second: number, mask: number): number {
  return first ^ ((first ^ second) & mask);
}

export class Components {
  stack: Int32Array;
  top: number = 0;
  /** By variable: in how many of the clauses that are left it is. */
  readonly frequency: Int32Array;
  /** By free literal: in how many long clauses that are down to two literals it is. */
  readonly tight: Int32Array;
  /** The variables that the latest split found assigned or in no clause. */
  readonly leftOver: Int32Array;
  leftOverSize: number = 0;
  /** Long clause c has the literals from `literals[clauseStart[c]]` up to the next one's start. */
  readonly literals: Int32Array;
  readonly clauseStart: Int32Array;
  /** By their higher variable. */
  private readonly binary: Clause[][];
  /** In the same way for each variable, the lower ones with which it shares a binary clause. */
  private readonly neighbours: Int32Array;
  private readonly neighbourStart: Int32Array;
  /** Union-find, in which the lowest variable leads. */
  private readonly leader: Int32Array;
  /** By leader: first how many variables and clauses its part has, and then where the next of them goes. */
  private readonly nextVariable: Int32Array;
  private readonly nextClause: Int32Array;
  /** Pairs: a clause that is left, as its entry, and one of its variables. */
  private readonly alive: Int32Array;

  constructor(
    variables: number,
    clauses: readonly Clause[],
    private readonly value: Int8Array,
  ) {
    const long = clauses.filter(({ length }) => length > 2);
    this.binary = Array.from({ length: variables + 1 }, (): Clause[] => []);
    for (const clause of clauses) if (clause.length === 2) this.binary[Math.abs(clause[1])].push(clause);
    const lower = this.binary.map((own) => own.map(([literal]) => Math.abs(literal)));
    [this.literals, this.clauseStart] = flattened(long.map((clause) => clause.map(code)));
    [this.neighbours, this.neighbourStart] = flattened(lower);
    [this.frequency, this.leftOver, this.leader, this.nextVariable, this.nextClause] = Array.from(
      { length: 5 },
      () => new Int32Array(variables + 1),
    );
    this.tight = new Int32Array(2 * variables + 2);
    this.alive = new Int32Array(2 * long.length);
    // The whole formula is at place 0. The entry of clause c is 2c, plus 1 once it has lost a literal.
    this.top = MEMBERS + variables + long.length;
    this.stack = new Int32Array(this.top).map((_, i) =>
      i < MEMBERS + variables ? i - MEMBERS + 1 : 2 * (i - MEMBERS - variables),
    );
    this.stack.set([variables, long.length]);
  }

  /** The place after a component. */
  after(component: number): number {
    return component + MEMBERS + this.stack[component + VARIABLE_COUNT] + this.stack[component + CLAUSE_COUNT];
  }

  /** Pushes the parts of a component, one after the other. Propagation must be complete. */
  split(component: number): void {
    const from = component + MEMBERS;
    const to = from + this.stack[component + VARIABLE_COUNT];
    const end = this.after(component);
    this.stack = withRoom(this.stack, this.top + 2 * (end - component));
    this.joinBinary(from, to);
    const aliveSize = this.joinLong(to, end);

    const { stack, leader, frequency, nextVariable, nextClause, alive } = this;
    this.leftOverSize = 0;
    for (let i = from; i < to; i++) {
      const x = stack[i];
      // The variables rise, so a lower one already points straight at its leader.
      leader[x] = leader[leader[x]];
      if (frequency[x] === 0) this.leftOver[this.leftOverSize++] = x;
      else nextVariable[leader[x]]++;
    }
    for (let i = 0; i < aliveSize; i += 2) nextClause[leader[alive[i + 1]]]++;
    for (let i = from; i < to; i++) {
      const x = stack[i];
      if (frequency[x] === 0) continue;
      if (leader[x] === x) {
        stack[this.top + VARIABLE_COUNT] = nextVariable[x];
        stack[this.top + CLAUSE_COUNT] = nextClause[x];
        nextClause[x] = this.top + MEMBERS + nextVariable[x];
        nextVariable[x] = this.top + MEMBERS;
        this.top = this.after(this.top);
      }
      stack[nextVariable[leader[x]]++] = x;
    }
    for (let i = 0; i < aliveSize; i += 2) stack[nextClause[leader[alive[i + 1]]]++] = alive[i];
  }

  private joinBinary(from: number, to: number): void {
    const { stack, value, leader, frequency, neighbours, neighbourStart } = this;
    for (let i = from; i < to; i++) {
      const x = stack[i];
      let root = x;
      leader[x] = x;
      frequency[x] = this.nextVariable[x] = this.nextClause[x] = this.tight[2 * x] = this.tight[2 * x + 1] = 0;
      if (value[2 * x] !== 0) continue;
      let degree = 0;
      for (let at = neighbourStart[x], end = neighbourStart[x + 1]; at < end; at++) {
        const isFree = 1 - (value[2 * neighbours[at]] & 1);
        const y = either(neighbours[at], x, isFree - 1);
        degree += isFree;
        frequency[y] += isFree;
        if (leader[y] !== root) root = this.unite(root, y);
      }
      frequency[x] = degree;
    }
  }

  private joinLong(from: number, to: number): number {
    const { stack, value, leader, frequency, literals, clauseStart, alive, tight } = this;
    let aliveSize = 0;
    for (let entry = from; entry < to; entry++) {
      const c = stack[entry] >> 1;
      const start = clauseStart[c];
      const end = clauseStart[c + 1];
      // Bit 1 of a value plus 1 says that it is true, and bit 0 of a value that it is assigned.
      let satisfied = 0;
      let assigned = 0;
      let free = 0;
      for (let i = start; i < end; i++) {
        const truth = value[literals[i]];
        satisfied |= (truth + 1) & 2;
        assigned += truth & 1;
        free = either(literals[i] >> 1, free, truth);
      }
      if (satisfied !== 0) continue;
      const isTight = Number(end - start - assigned === 2);
      let root = this.find(free);
      for (let i = start; i < end; i++) {
        const truth = value[literals[i]];
        const x = either(literals[i] >> 1, free, truth);
        frequency[x] += truth + 1;
        tight[literals[i]] += isTight;
        if (leader[x] !== root) root = this.unite(root, x);
      }
      alive[aliveSize++] = 2 * c + Math.min(1, assigned);
      alive[aliveSize++] = root;
    }
    return aliveSize;
  }

  private find(variable: number): number {
    const { leader } = this;
    let x = variable;
    while (leader[x] !== x) x = leader[x] = leader[leader[x]];
    return x;
  }

  /** Returns the leader of both. */
  private unite(root: number, variable: number): number {
    const other = this.find(variable);
    const lower = Math.min(root, other);
    this.leader[root] = this.leader[other] = this.leader[variable] = lower;
    return lower;
  }

  /** The literals of a component's long clauses, with those that they have lost. */
  longLiterals(component: number): number {
    const { stack, clauseStart } = this;
    let total = 0;
    for (let i = component + MEMBERS + stack[component + VARIABLE_COUNT]; i < this.after(component); i++)
      total += clauseStart[(stack[i] >> 1) + 1] - clauseStart[stack[i] >> 1];
    return total;
  }

  /** A component as a formula of its own, and the variables that it has renumbered from 1. */
  formulaOf(component: number): { formula: Formula; variables: number[] } {
    const first = component + MEMBERS;
    const variables = Array.from(this.stack.subarray(first, first + this.stack[component + VARIABLE_COUNT]));
    const place = new Map(Array.from(variables, (x, i) => [x, i + 1]));
    const long = Array.from(this.stack.subarray(first + variables.length, this.after(component)), (entry) => {
      const coded = this.literals.subarray(this.clauseStart[entry >> 1], this.clauseStart[(entry >> 1) + 1]);
      return Array.from(
        coded.filter((literal) => this.value[literal] === 0),
        literalOf,
      );
    });
    const binary = variables.flatMap((x) => this.binary[x].filter(([lower]) => place.has(Math.abs(lower))));
    const clauses = renamed([...long, ...binary], (x) => place.get(x) as number);
    return { formula: { variables: variables.length, clauses }, variables };
  }
}

function flattened(lists: readonly (readonly number[])[]): [items: Int32Array, starts: Int32Array] {
  const starts = new Int32Array(lists.length + 1);
  for (const [i, list] of lists.entries()) starts[i + 1] = starts[i] + list.length;
  const items = new Int32Array(starts[lists.length]);
  for (const [i, list] of lists.entries()) items.set(list, starts[i]);
  return [items, starts];
}
