// A small part of `npm run calibrate`. So few samples show only a clear breach of the promise.
import { sum } from "d3-array";
import { expect, test } from "vitest";
import { casesOf } from "./cases.ts";
import { POPULATIONS } from "./populations.ts";

test.each([
  ["lognormal 0.3", 0.3],
  ["Table 1", 0.02],
  ["lognormal 2", 0.8],
  ["capped lognormal 1", 0.8],
  ["chains of 11 clauses", 0.8],
])("on 20 instances of %s the intervals hold the truth, and at most %f of them decline", (name, mostDeclined) => {
  const population = POPULATIONS.find((one) => one.name === name);
  const cases = casesOf(population, 70, [20]);
  const share = (field) => sum(cases, (one) => one[field] / one.samples) / cases.length;
  expect(cases.filter(({ misled, samples }) => misled > 0.04 * samples)).toEqual([]);
  expect(share("misled")).toBeLessThan(0.02);
  expect(share("declined")).toBeLessThan(mostDeclined);
});
