// The structure of Dechter and Rish's chains and trees. Their experiments are too noisy to notice one wrong link.
import { cross, mean, range } from "d3-array";
import { expect, test } from "vitest";
import { alongOrdering } from "../cnf/structure/orderings.ts";
import { inducedWidth } from "../cnf/structure/widths.ts";
import { allModels, upTo } from "../cnf/testing.ts";
import { expectShare, make } from "./testing.ts";

const subtheoryOf = (literal) => Math.ceil(Math.abs(literal) / 5);
const linksOf = ({ clauses }) => clauses.filter(({ length }) => length === 2);
const LINKED = [
  ["chain", {}],
  ["hard-chain", { position: 7 }],
  ["tree", {}],
];

test.each(LINKED)(
  "a %s has so many clauses in each subtheory, and links each but the first to an earlier one",
  (name, given) => {
    const formula = make(name, { clauses: 13, ...given });
    const inner = formula.clauses.filter(({ length }) => length !== 2);
    const links = linksOf(formula).map((link) => link.map(subtheoryOf));
    expect(formula.variables).toBe(125);
    expect(inner.map((clause) => clause.map(subtheoryOf))).toEqual(cross(upTo(25), upTo(13), (own) => [own, own, own]));
    expect(inner.filter((clause) => new Set(clause.map(Math.abs)).size !== 3)).toEqual([]);
    expect(links.map(([, later]) => later)).toEqual(range(2, 26));
    expect(links.filter(([earlier, later]) => earlier >= later)).toEqual([]);
    expect(links.every(([earlier, later]) => earlier === later - 1)).toBe(name !== "tree");
  },
);

test.each(["chain", "tree"])("the literals of a %s's links and subtheories are drawn fairly", (name) => {
  const formula = make(name, { subtheories: 3000, clauses: 1 });
  const inner = formula.clauses.filter(({ length }) => length === 3).flat();
  for (const literals of [inner, ...[0, 1].map((end) => linksOf(formula).map((link) => link[end]))]) {
    expectShare(
      literals.map((literal) => literal > 0),
      0.5,
    );
    for (const place of range(5))
      expectShare(
        literals.map((literal) => Math.abs(literal) % 5 === place),
        0.2,
      );
  }
});

test("a subtheory of a tree is as likely to hang from the earlier half as from the later", () => {
  const links = linksOf(make("tree", { subtheories: 3000, clauses: 0 })).map((link) => link.map(subtheoryOf));
  expectShare(
    links.map(([earlier, later]) => earlier < later / 2),
    0.5,
  );
});

test("a chain lies in a (2, 5)-tree, as section 6.3 says", () => {
  const chain = make("chain", { clauses: 13 });
  const ownOf = (subtheory) => upTo(5).map((place) => 5 * (subtheory - 1) + place);
  // Each clique adds a subtheory to two variables of the one before: that of their link, and any other.
  const cliques = linksOf(chain).map(([earlier, later]) => {
    const other = ownOf(subtheoryOf(earlier)).find((variable) => variable !== Math.abs(earlier));
    return [Math.abs(earlier), other, ...ownOf(subtheoryOf(later))];
  });
  const isInAClique = (clause) =>
    [ownOf(1), ...cliques].some((clique) => clause.every((literal) => clique.includes(Math.abs(literal))));
  expect(chain.clauses.filter((clause) => !isInAClique(clause))).toEqual([]);
  expect(inducedWidth(125, alongOrdering(chain.clauses, upTo(125)))).toBeLessThanOrEqual(2 + 5 - 1);
});

test.each([
  [1, 4],
  [2, 4],
  [3, 2],
])("each clique of a %i-%i-tree has m new variables, and k of a random earlier clique", (k, m) => {
  // So many clauses leave no variable of a clique out.
  const [count, each] = [400, 40];
  const { variables, clauses } = make("km-tree", { k, m, cliques: count, clauses_per_clique: each });
  expect([variables, clauses.length]).toEqual([k + count * m, count * each]);
  const cliques = range(count).map((i) =>
    [
      ...new Set(
        clauses
          .slice(i * each, (i + 1) * each)
          .flat()
          .map(Math.abs),
      ),
    ].sort((a, b) => a - b),
  );
  const places = range(1, count).map((i) => {
    expect(cliques[i].slice(k)).toEqual(upTo(m).map((own) => k + i * m + own));
    const shared = cliques[i].slice(0, k);
    const parents = range(i).filter((earlier) => shared.every((variable) => cliques[earlier].includes(variable)));
    expect(parents).not.toEqual([]);
    return mean(parents) / i;
  });
  // It is 1/2 for a random parent, and near 1 for the latest.
  expect(Math.abs(mean(places) - 0.5)).toBeLessThan(0.1);
  expect(inducedWidth(variables, alongOrdering(clauses, upTo(variables)))).toBe(k + m - 1);
});

test.each([1, 3, 4])("a hard chain's only unsatisfiable subtheory is number %i", (position) => {
  const { clauses } = make("hard-chain", { subtheories: 4, clauses: 13, position });
  const unsatisfiable = upTo(4).filter((subtheory) => {
    const own = clauses.filter((clause) => clause.every((literal) => Math.ceil(Math.abs(literal) / 5) === subtheory));
    const moved = own.map((clause) => clause.map((literal) => literal - Math.sign(literal) * 5 * (subtheory - 1)));
    return allModels({ variables: 5, clauses: moved }).length === 0;
  });
  expect(unsatisfiable).toEqual([position]);
  expect(() => make("hard-chain", { clauses: 3, position })).toThrow("give them more clauses");
});
