import fc from "fast-check";
import { expect, test } from "vitest";
import { decade, formatRational, greatestCommonDivisor, lowestTerms, scaledDown } from "./rational.ts";
import { forAll } from "./testing.ts";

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

test("the greatest common divisor is that of Euclid's plain algorithm, on short numbers and long ones", () => {
  const euclid = (a, b) => (b === 0n ? (a < 0n ? -a : a) : euclid(b, a % b));
  const any = fc
    .integer({ min: 0, max: 900 })
    .chain((bits) => fc.bigInt({ min: -(1n << BigInt(bits)), max: 1n << BigInt(bits) }));
  forAll(
    fc.tuple(any, any, any),
    ([a, b, c]) => expect(greatestCommonDivisor(a * c, b * c)).toBe(euclid(a * c, b * c)),
    2000,
  );
  expect(greatestCommonDivisor(2n ** 600n - 1n, 2n ** 450n - 1n)).toBe(2n ** 150n - 1n);
});
