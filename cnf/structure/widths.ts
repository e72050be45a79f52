// Width, induced width and diversity (Dechter and Rish, Definitions 1, 2 and 4). All take the clauses as
// `alongOrdering` gives them, so the ordering is 1, ..., n.
import { type Clause, code, occurrenceLists } from "../formula.ts";
import { interactionGraph } from "./graph.ts";

function greatest(values: Int32Array | Float64Array): number {
  let most = 0;
  for (const value of values) most = Math.max(most, value);
  return most;
}

/** The most neighbours that precede any variable. */
export function width(n: number, clauses: readonly Clause[]): number {
  const neighbours = interactionGraph({ variables: n, clauses });
  return greatest(new Int32Array(n + 1).map((_, node) => neighbours(node).filter((other) => other < node).length));
}

/**
 * Visits every arc of the induced graph once, each node's parents from the latest to the earliest.
 *
 * Connecting a node's parents makes all of them parents of the latest one. So a variable is a parent of every bucket
 * that holds it, then of that bucket's latest parent, and so on up to itself: no graph needs to be stored.
 */
export function forEachInducedArc(
  n: number,
  clauses: readonly Clause[],
  visit: (node: number, parent: number) => void,
): void {
  const occurrences = occurrenceLists(n, clauses);
  const latestParent = new Int32Array(n + 1);
  const reachedBy = new Int32Array(n + 1);
  for (let parent = n; parent >= 1; parent--) {
    reachedBy[parent] = parent;
    for (const index of occurrences[parent]) {
      const clause = clauses[index];
      for (let node = Math.abs(clause[clause.length - 1]); reachedBy[node] !== parent; node = latestParent[node]) {
        reachedBy[node] = parent;
        latestParent[node] ||= parent;
        visit(node, parent);
      }
    }
  }
}

export function inducedWidth(n: number, clauses: readonly Clause[]): number {
  const parents = new Int32Array(n + 1);
  forEachInducedArc(n, clauses, (node) => parents[node]++);
  return greatest(parents);
}

/** The greatest Q+ * Q- over the buckets. Of a directional extension, this is the induced diversity. */
export function diversity(n: number, clauses: readonly Clause[]): number {
  const count = new Int32Array(2 * n + 2);
  for (const clause of clauses) if (clause.length > 0) count[code(clause[clause.length - 1])]++;
  return greatest(new Float64Array(n + 1).map((_, variable) => count[2 * variable] * count[2 * variable + 1]));
}

/** Every arc of the induced graph. Those that the interaction graph lacks are `induced`. */
export function orderedArcs(
  n: number,
  clauses: readonly Clause[],
): { node: number; parent: number; induced: boolean }[] {
  const neighbours = interactionGraph({ variables: n, clauses });
  const given = Array.from({ length: n + 1 }, (_, node) => new Set(neighbours(node)));
  const arcs: ReturnType<typeof orderedArcs> = [];
  forEachInducedArc(n, clauses, (node, parent) => arcs.push({ node, parent, induced: !given[node].has(parent) }));
  return arcs;
}
