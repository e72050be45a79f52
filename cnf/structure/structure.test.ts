// Orderings, widths and classes, against their definitions written out in the plainest way.
import { expect, test } from "vitest";
import { properClauses } from "../formula.ts";
import { anyFormula, forAll, permutations, upTo } from "../testing.ts";
import { hasZeroDiversity } from "./classes.ts";
import { components } from "./graph.ts";
import { alongOrdering, ORDERINGS, orderingOf } from "./orderings.ts";
import { SubsumptionIndex } from "./subsumption.ts";
import { diversity, inducedWidth, width } from "./widths.ts";

function graphOf(n, clauses) {
  const arcs = [0, ...upTo(n)].map(() => new Set());
  const connect = (nodes) => {
    for (const a of nodes) for (const b of nodes) if (a !== b) arcs[a].add(b);
  };
  for (const clause of properClauses(clauses)) connect(clause.map(Math.abs));
  return { arcs, connect };
}

function widthByDefinition(n, clauses, induce) {
  const { arcs, connect } = graphOf(n, clauses);
  let most = 0;
  for (let node = n; node >= 1; node--) {
    const parents = [...arcs[node]].filter((other) => other < node);
    most = Math.max(most, parents.length);
    if (induce) connect(parents);
  }
  return most;
}

const along = (measure, { variables, clauses }, ordering) => measure(variables, alongOrdering(clauses, ordering));
const best = (measure, formula) =>
  Math.min(...permutations(upTo(formula.variables)).map((ordering) => along(measure, formula, ordering)));

test("every ordering is a permutation, and its widths follow Definitions 1 and 2", () =>
  forAll(anyFormula(14, 14), (formula) => {
    for (const name of ORDERINGS) {
      const ordering = orderingOf(formula, name);
      const [n, clauses] = [formula.variables, alongOrdering(formula.clauses, ordering)];
      expect(ordering.toSorted((a, b) => a - b)).toEqual(upTo(n));
      expect(width(n, clauses)).toBe(widthByDefinition(n, clauses, false));
      expect(inducedWidth(n, clauses)).toBe(widthByDefinition(n, clauses, true));
    }
  }));

test("min-diversity and min-width are minimal, and zero diversity is recognised", () =>
  forAll(
    anyFormula(5, 12),
    (formula) => {
      const least = best(diversity, formula);
      expect(along(diversity, formula, orderingOf(formula, "min-diversity"))).toBe(least);
      expect(along(width, formula, orderingOf(formula, "min-width"))).toBe(best(width, formula));
      expect(hasZeroDiversity(formula)).toBe(least === 0);
    },
    150,
  ));

test("min-fill always takes a variable of least fill", () =>
  forAll(anyFormula(14, 16), (formula) => {
    const { arcs, connect } = graphOf(formula.variables, formula.clauses);
    const left = new Set(upTo(formula.variables));
    const parents = (node) => [...arcs[node]].filter((other) => left.has(other));
    const fill = (node) => parents(node).flatMap((a) => parents(node).filter((b) => a < b && !arcs[a].has(b))).length;
    for (const node of orderingOf(formula, "min-fill").toReversed()) {
      expect(fill(node)).toBe(Math.min(...[...left].map(fill)));
      connect(parents(node));
      left.delete(node);
    }
  }));

test("components", () => {
  expect(components(6, [[1, 2], [4, -5], [], [-2, 3], [6]])).toEqual([
    [
      [1, 2],
      [-2, 3],
    ],
    [[4, -5]],
    [[]],
    [[6]],
  ]);
});

test("the subsumption index answers as a scan would", () =>
  forAll(anyFormula(7, 40), (formula) => {
    const index = new SubsumptionIndex(formula.variables);
    const added = [];
    for (const clause of properClauses(formula.clauses)) {
      expect(index.subsumes(clause)).toBe(added.some((other) => other.every((literal) => clause.includes(literal))));
      index.add(clause);
      added.push(clause);
    }
  }));
