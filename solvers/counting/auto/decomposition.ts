// Turns a low-width ordering into a bonus for branching (Korhonen and Järvisalo, 2021).
//
// Along an ordering, each variable and its parents in the induced graph form a bag, and the bags form a tree
// decomposition. Once a bag is assigned, the subtrees around it share no variable. So the search should start at a bag in
// the middle of the tree, and work outwards.

import type { Formula, Random } from "../../../cnf/formula.ts";
import { renamed } from "../../../cnf/formula.ts";
import type { Ordering } from "../../../cnf/structure/orderings.ts";
import { alongOrdering, minFill } from "../../../cnf/structure/orderings.ts";
import { forEachInducedArc } from "../../../cnf/structure/widths.ts";

/** By node: the node itself, then its parents from the latest down. So bag[1] is the node above it in the tree. */
type Bags = number[][];

function bagsOf(formula: Formula, ordering: Ordering): Bags {
  const bags = Array.from({ length: formula.variables + 1 }, (_, node) => [node]);
  forEachInducedArc(formula.variables, alongOrdering(formula.clauses, ordering), (node, parent) =>
    bags[node].push(parent),
  );
  return bags;
}

/** By variable: how many bags away from the middle of its tree it first occurs. */
function ranksFromCentre(bags: Bags, ordering: Ordering): Int32Array {
  const n = ordering.length;
  const size = new Int32Array(n + 1).fill(1);
  const adjacent = bags.map((bag): number[] => bag.slice(1, 2));
  for (let node = n; node >= 1; node--) {
    size[bags[node][1] ?? 0] += size[node];
    adjacent[bags[node][1] ?? 0].push(node);
  }
  const ranks = new Int32Array(n + 1);
  const depth = new Int32Array(n + 1);
  for (const root of adjacent[0]) {
    const heavyChild = (node: number): number | undefined =>
      adjacent[node].find((other) => other > node && 2 * size[other] > size[root]);
    let centre = root;
    for (let next = heavyChild(centre); next; next = heavyChild(centre)) centre = next;
    depth[centre] = 1;
    const queue = [centre];
    for (const node of queue) {
      const fresh = bags[node].map((place) => ordering[place - 1]).filter((x) => ranks[x] === 0);
      for (const x of fresh) ranks[x] = depth[node];
      for (const other of adjacent[node].filter((one) => depth[one] === 0)) {
        depth[other] = depth[node] + Math.min(1, fresh.length);
        queue.push(other);
      }
    }
  }
  return ranks;
}

/**
 * Working outwards would peel a long chain one link at a time, which is quadratic. So this cuts near the middle, then near
 * the middle of each piece. By variable: the depth of the first cut that holds it.
 */
function ranksByDissection(bags: Bags, ordering: Ordering): Int32Array {
  const n = ordering.length;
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

/** A decomposition wider than this, or than a third of the variables, is no better than counting occurrences. */
export const USEFUL_WIDTH: number = 200;
/** Below this width the search is over sooner than a better ordering could be found. */
export const EASY_WIDTH: number = 14;
/** A try takes about variables times width squared. */
const [MOST_TRIES, WORK_FOR_TRIES] = [12, 4e6];

export interface Decomposition {
  ordering: Ordering;
  bags: Bags;
  width: number;
  /** The assignments to all the bags. */
  cost: number;
}

/** Min-fill, with ties broken as if variable v were number `order[v - 1]`. */
function decompose(formula: Formula, order: readonly number[], maxWidth: number): Decomposition | undefined {
  const original = new Int32Array(order.length + 1);
  for (const [i, number] of order.entries()) original[number] = i + 1;
  const found = minFill({ ...formula, clauses: renamed(formula.clauses, (x) => order[x - 1]) }, maxWidth);
  if (!found) return undefined;
  return decompositionAlong(
    formula,
    found.map((number) => original[number]),
  );
}

export function decompositionAlong(formula: Formula, ordering: Ordering): Decomposition {
  const bags = bagsOf(formula, ordering);
  const width = bags.reduce((most, { length }) => Math.max(most, length), 1);
  return { ordering, bags, width, cost: bags.reduce((sum, { length }) => sum + 2 ** length, 0) };
}

/** Min-fill's width depends much on its ties, and each step of width doubles the search. */
export function bestDecomposition(
  formula: Formula,
  random: Random,
  maxWidth: number = USEFUL_WIDTH,
): Decomposition | undefined {
  const n = formula.variables;
  const order = Array.from({ length: n }, (_, i) => i + 1);
  let best = decompose(formula, order, Math.min(maxWidth, n / 3));
  for (
    let tries = 1;
    best && tries < Math.min(MOST_TRIES, 3 * (best.width - EASY_WIDTH), WORK_FOR_TRIES / (n * best.width ** 2));
    tries++
  ) {
    for (let i = 1; i < n; i++) {
      const j = Math.floor(random() * (i + 1));
      [order[i], order[j]] = [order[j], order[i]];
    }
    const other = decompose(formula, order, best.width);
    if (other && other.cost < best.cost) best = other;
  }
  return best;
}

/** By variable. It outweighs the other scores the more, the narrower the decomposition is for the formula's size. */
export function decompositionBonus(n: number, decomposition: Decomposition | undefined): Float64Array {
  if (!decomposition) return new Float64Array(n + 1);
  const { ordering, bags, width } = decomposition;
  const greatest = (ranks: Int32Array): number => ranks.reduce((a, b) => Math.max(a, b), 1);
  let ranks = ranksFromCentre(bags, ordering);
  // A piece between two cuts has twice the width, which only a long, thin formula can afford.
  if (greatest(ranks) > 4 * 2 ** width || greatest(ranks) > 2000) ranks = ranksByDissection(bags, ordering);
  const deepest = greatest(ranks);
  const worth = Math.min(1e7, (100 * Math.exp(n / width)) / n);
  return Float64Array.from(ranks, (rank) => (worth * (deepest - rank)) / deepest);
}
