import { range } from "d3-array";
import { expect, test } from "vitest";
import { compareDistributions } from "./distributions.ts";

test("the distance is the greatest gap between the cumulative distributions, with ties taken together", () => {
  const gap = (first, second) => {
    const share = (values, x) => values.filter((value) => value <= x).length / values.length;
    return Math.max(...[...first, ...second].map((x) => Math.abs(share(first, x) - share(second, x))));
  };
  for (const [first, second] of [
    [
      [3, 1, 1, 2],
      [1, 2, 2, 5, 9],
    ],
    [
      [7, 7, 7],
      [7, 7],
    ],
    [
      [5, 6],
      [1, 2, 3],
    ],
  ])
    expect(compareDistributions(first, second).distance).toBeCloseTo(gap(first, second), 12);
});

test("the chance is that of counting: 2 of the 35 ways to choose 3 of 7 keep the samples apart", () => {
  expect(compareDistributions([1, 2, 3], [4, 5, 6, 7]).chance).toBeCloseTo(2 / 35, 1);
  expect(compareDistributions([7, 7, 7], [7, 7]).chance).toBe(1);
  expect(compareDistributions(range(20), range(20, 40)).chance).toBe(1 / 2001);
});
