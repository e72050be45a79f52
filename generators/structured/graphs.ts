// Simple graphs, as lists of edges between the vertices 0 to n - 1.

import type { Random } from "../../cnf/formula.ts";
import { below, distinct } from "../random.ts";

type Edge = [number, number];

export function grid(side: number): Edge[] {
  const edges: Edge[] = [];
  for (let vertex = 0; vertex < side * side; vertex++) {
    if ((vertex + 1) % side !== 0) edges.push([vertex, vertex + 1]);
    if (vertex + side < side * side) edges.push([vertex, vertex + side]);
  }
  return edges;
}

/** Uniform among those with m edges. */
export function randomGraph(n: number, m: number, random: Random): Edge[] {
  const edges = new Map<number, Edge>();
  while (edges.size < m) {
    const [a, b] = distinct(2, n, random).sort((x, y) => x - y);
    edges.set(a * n + b, [a, b]);
  }
  return [...edges.values()];
}

/** Uniform among the regular ones: the edges' ends are paired at random, afresh after any loop or double edge. */
export function randomRegular(n: number, degree: number, random: Random): Edge[] {
  for (;;) {
    const ends = Array.from({ length: n * degree }, (_, i) => i % n);
    const edges = new Map<number, Edge>();
    while (ends.length > 0) {
      const first = ends.pop() as number;
      const partner = below(ends.length, random);
      const [a, b] = [Math.min(first, ends[partner]), Math.max(first, ends[partner])];
      if (a === b || edges.has(a * n + b)) break;
      edges.set(a * n + b, [a, b]);
      ends[partner] = ends[ends.length - 1];
      ends.pop();
    }
    if (2 * edges.size === n * degree) return [...edges.values()];
  }
}
