import { group, mean } from "d3-array";
import { expect, test } from "vitest";
import { allModels, upTo } from "../../cnf/testing.ts";
import { make, run } from "../../solvers/testing.ts";
import { randomFor } from "../random.ts";
import { randomRegular } from "./graphs.ts";

const count = (name, parameters, index = 0) => Number(run("auto", make(name, parameters, index)).models);

test("n pigeons sit in n holes in n! ways, and one more cannot", () => {
  expect([1, 2, 3, 4, 5].map((n) => count("pigeonhole", { holes: n, pigeons: n }))).toEqual([1, 2, 6, 24, 120]);
  expect([count("pigeonhole", { holes: 4 }), count("pigeonhole", { holes: 5, pigeons: 1 })]).toEqual([0, 31]);
});

test.each([
  [{ graph: "grid", n: 4 }, 24 - 16 + 1],
  // With so few vertices, a regular graph of this degree is connected.
  [{ n: 8, degree: 4 }, 16 - 8 + 1],
  [{ n: 6, degree: 3 }, 9 - 6 + 1],
])("a Tseitin formula on %j has 2^%i models or none", (graph, cycles) => {
  for (const index of upTo(5))
    expect(["even", "odd"].map((total) => count("tseitin", { ...graph, total }, index))).toEqual([2 ** cycles, 0]);
});

test("each of the 3 cycles through 4 vertices is as likely as the next", () => {
  const random = randomFor("regular");
  const drawn = group(upTo(3000), () => randomRegular(4, 2, random).sort().join(" "));
  expect([...drawn.values()].map(({ length }) => length)).toEqual(Array(3).fill(expect.closeTo(1000, -2.3)));
});

test("colourings follow the chromatic polynomials of the empty graph, a path and the complete graph", () =>
  expect(
    [
      [4, 0],
      [3, 2],
      [4, 6],
      [6, 15],
    ].map(([n, edges]) => count("colouring", { n, edges, colours: 5 })),
  ).toEqual([625, 5 * 4 * 4, 120, 0]));

test("far past the threshold, a planted formula has just its hidden model, which makes 12/7 literals of a clause true", () => {
  const formula = make("planted", { n: 10, m: 3000 });
  const [model, ...others] = allModels(formula);
  expect(others).toEqual([]);
  expect(mean(formula.clauses, (clause) => clause.filter((literal) => model.includes(literal)).length)).toBeCloseTo(
    12 / 7,
    1,
  );
});
