import { type Clause, code } from "../formula.ts";

// A node of the trie is three consecutive numbers.
const [LITERAL, CHILD, SIBLING] = [0, 1, 2];
/** In place of a child: a clause ends here. What would extend it is subsumed, and need not be found. */
const END = -1;

/**
 * A set of proper clauses that answers "does one of them subsume this clause?". It is a trie over the literals from
 * the highest down, so a query follows only branches whose literals it has.
 */
export class SubsumptionIndex {
  private nodes: Int32Array = new Int32Array(768);
  private used: number = 3;
  /** By literal: the node of the clauses that end with it. */
  private readonly roots: Int32Array;
  private readonly inQuery: Uint8Array;
  private readonly pending: number[] = [];
  private hasEmptyClause: boolean = false;

  constructor(variables: number, clauses: readonly Clause[] = []) {
    this.roots = new Int32Array(2 * variables + 2);
    this.inQuery = new Uint8Array(2 * variables + 2);
    for (const clause of clauses) this.add(clause);
  }

  add(clause: Clause): void {
    if (clause.length === 0) {
      this.hasEmptyClause = true;
      return;
    }
    const top = code(clause[clause.length - 1]);
    this.roots[top] ||= this.newNode(top, 0);
    let node = this.roots[top];
    for (let i = clause.length - 2; i >= 0; i--) {
      const first = this.nodes[node + CHILD];
      if (first === END) return;
      let child = first;
      while (child !== 0 && this.nodes[child + LITERAL] !== code(clause[i])) child = this.nodes[child + SIBLING];
      if (child === 0) {
        child = this.newNode(code(clause[i]), first);
        this.nodes[node + CHILD] = child;
      }
      node = child;
    }
    this.nodes[node + CHILD] = END;
  }

  subsumes(clause: Clause): boolean {
    const { nodes, inQuery, pending } = this;
    let found = this.hasEmptyClause;
    let count = 0;
    for (const literal of clause) {
      inQuery[code(literal)] = 1;
      if (this.roots[code(literal)] !== 0) pending[count++] = this.roots[code(literal)];
    }
    while (count > 0 && !found) {
      let child = nodes[pending[--count] + CHILD];
      found = child === END;
      for (; child > 0; child = nodes[child + SIBLING]) if (inQuery[nodes[child + LITERAL]]) pending[count++] = child;
    }
    for (const literal of clause) inQuery[code(literal)] = 0;
    return found;
  }

  private newNode(literal: number, sibling: number): number {
    if (this.used === this.nodes.length) {
      const larger = new Int32Array(2 * this.used);
      larger.set(this.nodes);
      this.nodes = larger;
    }
    this.nodes[this.used + LITERAL] = literal;
    this.nodes[this.used + SIBLING] = sibling;
    this.used += 3;
    return this.used - 3;
  }
}
