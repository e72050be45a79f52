import { expect, test } from "vitest";
import { decade, formatRational, lowestTerms, scaledDown } from "./rational.ts";

test.each([
  [2n, 3n, "6.6666666666666666667e-1"],
  [-5n, 4n, "-1.2500000000000000000e+0"],
  [10n ** 400n - 1n, 1n, "1.0000000000000000000e+400"],
  [1n, 7n * 10n ** 400n, "1.4285714285714285714e-401"],
  [0n, 9n, "0"],
])("%s / %s is %s", (numerator, denominator, text) => expect(formatRational({ numerator, denominator })).toBe(text));

test("decimal text is placed and scaled without passing through a double", () => {
  expect(["0.00", "123", "-0.012", "4.5e400", ".5"].map(decade)).toEqual([undefined, 2, -2, 400, -1]);
  expect(scaledDown(`25${"0".repeat(500)}`, 501)).toBe(2.5);
  expect(lowestTerms({ numerator: 6n, denominator: -4n })).toEqual({ numerator: -3n, denominator: 2n });
});
