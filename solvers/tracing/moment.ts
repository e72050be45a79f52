// A step as a person is told it: by --trace in words, and by the explorer in pictures too.
import type { Clause } from "../../cnf/formula.ts";

export interface TreeNode {
  id: number;
  /** Missing for the root. */
  parent?: number;
  /** The literal that leads here. */
  edge: string;
  kind: "split" | "forced" | "open" | "solved" | "dead";
}

export interface Moment {
  sentence: string;
  depth: number;
  /** The formula that is left. */
  left?: string;
  /** Counted from the steps so far, under the names of the solver's own counters. */
  tally: Record<string, number | bigint>;
  /** In a search: a new node, the node that it is at, what that returns, and the dead end that it has come back from. */
  node?: TreeNode;
  at?: number;
  returns?: string;
  from?: number;
  /** In resolution: the bucket at work, the clauses that go into buckets, and the two that are resolved. */
  bucket?: number;
  added?: readonly Clause[];
  parents?: [Clause, Clause];
  /** In #FAL: the clause, and the table once it is in. */
  clause?: Clause;
  table?: readonly Clause[];
}

/** `adds` go on top of the tally. */
export type Tell = (moment: Omit<Moment, "tally">, adds?: Moment["tally"]) => void;
