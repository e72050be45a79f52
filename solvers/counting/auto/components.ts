import type { Clause, Formula } from "../../../cnf/formula.ts";
import type { Propagator } from "../../search/propagator.ts";

export interface Component {
  /** Unassigned variables and unsatisfied clauses, each in rising order. */
  variables: number[];
  clauses: number[];
}

/** The formula that a propagator's assignment leaves, in connected components. */
export class Residual {
  /** Union-find over the variables; 0 for one that is in no unsatisfied clause. */
  private readonly leader: Int32Array;
  private readonly scratch: Int32Array;

  constructor(private readonly state: Propagator) {
    this.leader = new Int32Array(state.variables + 1);
    this.scratch = new Int32Array(state.variables + 1);
  }

  /** What is left of a component after propagation, and how many of its variables no clause constrains any more. */
  split({ variables, clauses }: Component): { parts: Component[]; unconstrained: number } {
    const { value, literals, clauseStart } = this.state;
    const { leader, scratch: partOf } = this;
    for (const x of variables) leader[x] = partOf[x] = 0;
    const alive: number[] = [];
    for (const c of clauses) {
      const end = clauseStart[c + 1];
      let i = clauseStart[c];
      while (i < end && value[literals[i]] <= 0) i++;
      if (i < end) continue;
      let first = 0;
      for (i = clauseStart[c]; i < end; i++) {
        if (value[literals[i]] !== 0) continue;
        const root = this.find(literals[i] >> 1);
        first ||= root;
        leader[root] = first;
      }
      alive.push(c, first);
    }
    const parts: Component[] = [];
    let unconstrained = 0;
    for (const x of variables) {
      if (leader[x] === 0) {
        unconstrained += +(value[2 * x] === 0);
        continue;
      }
      const root = this.find(x);
      partOf[root] ||= parts.push({ variables: [], clauses: [] });
      parts[partOf[root] - 1].variables.push(x);
    }
    for (let i = 0; i < alive.length; i += 2) parts[partOf[this.find(alive[i + 1])] - 1].clauses.push(alive[i]);
    return { parts, unconstrained };
  }

  /** Names a component. Its variables imply the clauses that have lost no literal, so only the others are listed. */
  key({ variables, clauses }: Component): string {
    const shortened = clauses.filter((c) => this.lengthOf(c) < this.state.clauses[c].length);
    return variables.concat(0, shortened).join();
  }

  /** The unassigned literals of a clause. */
  lengthOf(c: number): number {
    const { value, literals, clauseStart } = this.state;
    let length = 0;
    for (let i = clauseStart[c]; i < clauseStart[c + 1]; i++) length += +(value[literals[i]] === 0);
    return length;
  }

  /** A component as a formula of its own. */
  formulaOf({ variables, clauses }: Component): Formula {
    const renumbered = this.scratch;
    variables.forEach((x, i) => {
      renumbered[x] = i + 1;
    });
    const left = (c: number): Clause =>
      this.state.clauses[c]
        .filter((literal) => this.state.value[2 * Math.abs(literal)] === 0)
        .map((literal) => (literal > 0 ? renumbered[literal] : -renumbered[-literal]));
    return { variables: variables.length, clauses: clauses.map(left) };
  }

  /** Among the variables of least rank, the one that occurs most; binary clauses count double, since they propagate. */
  branchVariable({ variables, clauses }: Component, ranks: Int32Array): number {
    const { literals, clauseStart } = this.state;
    const weight = this.scratch;
    for (const x of variables) weight[x] = 0;
    for (const c of clauses) {
      const worth = this.lengthOf(c) === 2 ? 2 : 1;
      for (let i = clauseStart[c]; i < clauseStart[c + 1]; i++) weight[literals[i] >> 1] += worth;
    }
    return variables.reduce((best, x) => ((ranks[best] - ranks[x] || weight[x] - weight[best]) > 0 ? x : best));
  }

  private find(variable: number): number {
    const { leader } = this;
    let x = variable;
    leader[x] ||= x;
    while (leader[x] !== x) x = leader[x] = leader[leader[x]];
    return x;
  }
}
