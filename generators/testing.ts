import { mean } from "d3-array";
import { expect } from "vitest";
import { instanceOf, readParameters } from "./index.ts";

export const make = (name, given, seed = 1, index = 0) => instanceOf(name, readParameters(name, given), seed, index);

/** Within four standard errors of the probability. */
export function expectShare(outcomes, p) {
  expect(Math.abs(mean(outcomes, Number) - p)).toBeLessThan(4 * Math.sqrt((p * (1 - p)) / outcomes.length));
}
