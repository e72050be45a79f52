import { range } from "d3-array";
import { expect, test } from "vitest";
import { randomFor } from "../../generators/random.ts";
import { interval, REDUCERS, resample } from "./bootstrap.ts";

test.each([
  ["mean", (u) => u ** -0.4],
  ["mean", (u) => Math.floor(10 * u)],
  ["median", (u) => u ** -2],
  ["sd", (u) => -Math.log(u)],
  ["percent", (u) => Number(u < 0.005)],
])("the shortcut for the %s of a large sample gives the band of full resampling (%#)", (statistic, shape) => {
  const random = randomFor("shortcuts");
  const values = range(2500).map(() => shape(random()));
  const reduce = REDUCERS[statistic];
  for (const size of [2500, 1200]) {
    const quick = interval(resample(values, size, reduce, random));
    // A function that it does not know gets no shortcut.
    const full = interval(resample(values, size, (sample) => reduce(sample), random));
    expect(quick).not.toEqual(full);
    for (const end of [0, 1]) expect(Math.abs(quick[end] - full[end]) / (full[1] - full[0])).toBeLessThan(0.15);
  }
});

test.each([
  [2, 1],
  [7, 7],
  [30, 21],
  [21, 200],
])("the medians of resamples of %i values, of size %i, are those found by sorting", (count, size) => {
  const random = randomFor("values");
  // Some values repeat, and one is infinite.
  const values = range(count).map((i) => (i === 1 ? Infinity : Math.floor(12 * random()) - 3));
  const bySorting = (sample) => REDUCERS.median(sample);
  expect(resample(values, size, REDUCERS.median, randomFor("draws"))).toEqual(
    resample(values, size, bySorting, randomFor("draws")),
  );
});
