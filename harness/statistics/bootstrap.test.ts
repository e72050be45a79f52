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
