// Turns a low-width ordering into an order of branching.
//
// Along an ordering, each variable and its parents in the induced graph form a bag, and the bags form a tree. Once a
// bag is assigned, the subtrees around it share no variable. Walking down the tree from its root would peel a chain
// one link at a time, which is quadratic; so this cuts near the middle, then near the middle of each piece.
import type { Formula } from "../../../cnf/formula.ts";
import { alongOrdering, type Ordering } from "../../../cnf/structure/orderings.ts";
import { forEachInducedArc } from "../../../cnf/structure/widths.ts";

/** By variable: the depth of the first cut that holds it. Lower ranks are branched on first. */
export function dissectionRanks(formula: Formula, ordering: Ordering): Int32Array {
  const n = formula.variables;
  // A bag lists its node, then its parents from the latest down. So bag[1] is the node above it in the tree.
  const bags = Array.from({ length: n + 1 }, (_, node) => [node]);
  forEachInducedArc(n, alongOrdering(formula.clauses, ordering), (node, parent) => bags[node].push(parent));
  const above = (node: number): number => bags[node][1] ?? 0;
  const ranks = new Int32Array(n + 1);
  const unranked = (node: number): number[] =>
    bags[node].map((place) => ordering[place - 1]).filter((x) => ranks[x] === 0);

  const isCut = new Uint8Array(n + 1);
  isCut[0] = 1;
  let nodes = [...bags.keys()].slice(1);
  for (let rank = 1; nodes.length > 0; rank++) {
    // Each piece is known by its top node. `size` is that of a node's subtree within its piece.
    const [top, size, largestBelow, cutOf] = Array.from({ length: 4 }, () => new Int32Array(n + 1));
    for (const node of nodes) top[node] = isCut[above(node)] ? node : top[above(node)];
    for (const node of nodes.toReversed()) {
      size[node]++;
      size[above(node)] += size[node];
      largestBelow[above(node)] = Math.max(largestBelow[above(node)], size[node]);
    }
    const largestLeft = (node: number): number => Math.max(largestBelow[node], size[top[node]] - size[node]);
    const price = (node: number): number => unranked(node).length + largestLeft(node) / size[top[node]];
    for (const node of nodes) {
      const balanced = 3 * largestLeft(node) <= 2 * size[top[node]];
      if (balanced && (cutOf[top[node]] === 0 || price(node) < price(cutOf[top[node]]))) cutOf[top[node]] = node;
    }
    for (const cut of cutOf.filter((node) => node !== 0)) {
      isCut[cut] = 1;
      for (const variable of unranked(cut)) ranks[variable] = rank;
    }
    nodes = nodes.filter((node) => !isCut[node]);
  }
  return ranks;
}
