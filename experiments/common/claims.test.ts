import { range } from "d3-array";
import { expect, test } from "vitest";
import { trialWith } from "../../harness/testing.ts";
import { ROUND_METRICS } from "../../harness/trials/trial.ts";
import { above, allOf, below, between, exactly, peaksWithin, racedRatio, totalRatio } from "./claims.ts";
import { altered, shifted, tied } from "./controls.ts";

const sampleOf = (solver, at, calls, status = "ok") => ({
  at,
  solver,
  trials: range(30).map((index) => trialWith({ index, status, metrics: { calls: calls + index } })),
});

test("a claim needs its whole band, and a tie is no win", () => {
  const band = { measured: 2, low: 1.5, high: 2.5 };
  expect([1, 1.5, 2.5].map((least) => above("", band, least).verdict)).toEqual(["holds", "undecided", "fails"]);
  expect([3, 2.5, 1.5].map((most) => below("", band, most).verdict)).toEqual(["holds", "undecided", "fails"]);
  expect([above("", exactly(1), 1), between("", exactly(1), 0, 1)].map(({ verdict }) => verdict)).toEqual([
    "fails",
    "fails",
  ]);
  expect(above("", { ...band, high: Infinity }, 1).verdict).toBe("holds");
  const all = (...verdicts) => allOf(verdicts.map((verdict) => ({ verdict, evidence: "" }))).verdict;
  expect([all("holds", "holds"), all("holds", "undecided"), all("undecided", "fails")]).toEqual([
    "holds",
    "undecided",
    "fails",
  ]);
});

test("a peak must stand clearly above what is outside its range, so a flat curve has none", () => {
  const verdict = (...heights) => {
    const rows = heights.map((measured, x) => ({ at: { x }, measured, low: measured - 1, high: measured + 1 }));
    return peaksWithin("", rows, "x", 1, 2).verdict;
  };
  expect([verdict(5, 9, 9, 5), verdict(5, 5, 5, 5), verdict(8.5, 9, 5, 5), verdict(5, 5, 5, 9)]).toEqual([
    "holds",
    "undecided",
    "undecided",
    "fails",
  ]);
});

test("a capped trial is a lower bound, which opens one side of a ratio", () => {
  const ratio = (first, second) =>
    totalRatio({ samples: [sampleOf("a", {}, 100, first), sampleOf("b", {}, 10, second)] }, {}, "calls", "a", "b");
  const { measured, low, high } = ratio("ok", "ok");
  expect(measured).toBeCloseTo(114.5 / 24.5);
  expect(ratio("timeout", "ok")).toEqual({ measured, low, high: Infinity });
  expect(ratio("ok", "timeout")).toEqual({ measured, low: 0, high });
});

test("the band of a raced ratio comes from how it moves between rounds, not from what both solvers share", () => {
  const timed = (seconds) =>
    trialWith({ metrics: Object.fromEntries(ROUND_METRICS.map((round, i) => [round, seconds[i]])) });
  const ratio = (first, second) => racedRatio(range(20).map(() => [timed(first), timed(second)]));
  const steady = ratio([1.05, 2.1, 3.15, 4.2, 5.25], [1, 2, 3, 4, 5]);
  expect([steady.low, steady.high]).toEqual([expect.closeTo(1.05, 6), expect.closeTo(1.05, 6)]);
  // The logarithms have a deviation of 0.1, and Student's t with 4 degrees of freedom is 4.604 at 99%.
  const noisy = ratio([-0.1, -0.1, 0, 0.1, 0.1].map(Math.exp), [1, 1, 1, 1, 1]);
  expect(Math.log(noisy.high / noisy.measured)).toBeCloseTo((4.604 * 0.1) / Math.sqrt(5), 6);
  expect(() => racedRatio(range(20).map(() => [trialWith(), timed([1, 1, 1, 1, 1])]))).toThrow("has 0");
});

test("controls change copies, and only what they name", () => {
  const samples = ["a", "b"].flatMap((solver, s) => range(4).map((m) => sampleOf(solver, { m }, 100 * s + m)));
  const before = structuredClone(samples);
  const calls = ({ tamper }) => tamper(samples).map(({ trials }) => trials[0].metrics.calls);
  expect(calls(tied("a", "b"))).toEqual([0, 1, 2, 3, 0, 1, 2, 3]);
  expect(calls(shifted("m", [], { solver: "b" }))).toEqual([0, 1, 2, 3, 102, 103, 100, 101]);
  expect(calls(altered("", { solver: "a" }, (metrics, { m }) => ({ calls: metrics.calls + 10 * m })))).toEqual([
    0, 11, 22, 33, 100, 101, 102, 103,
  ]);
  expect(samples).toEqual(before);
});
