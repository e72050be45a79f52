// Between the page and its workers.
import type { OrderedGraph } from "../plots/pictures/graph.ts";
import type { Moment } from "../solvers/tracing/moment.ts";

/** Past these, a formula is still solved, but not drawn. */
export const DRAWN = { variables: 40, clauses: 200, steps: 2000 } as const;
export const MOST_CHARACTERS: number = 300_000;

export interface TraceRequest {
  kind: "trace";
  text: string;
  solver: string;
  /** As `readOrdering` takes it. */
  order: string;
  options: Record<string, unknown>;
}

export type Request =
  | TraceRequest
  | { kind: "generate"; generator: string; parameters: Record<string, unknown>; seed: number }
  | { kind: "calls"; n: number; m: number; seed: number; index: number };

export interface Trace {
  moments: Moment[];
  /** By variable. */
  names: string[];
  ordering: readonly number[];
  graph: OrderedGraph;
  /** Why not every step is there. */
  limit?: string;
}

/** Only "steps" is followed by another reply: it comes at the limit of drawing, and the solver goes on. */
export type Reply =
  | { kind: "steps"; trace: Trace }
  | { kind: "solved"; trace: Trace; result: string }
  | { kind: "generated"; text: string }
  | { kind: "calls"; calls: number }
  | { kind: "refused"; message: string; line?: number };
