import { range } from "d3-array";
import { expect, test } from "vitest";
import { randomFor } from "../../generators/random.ts";
import { curveOf } from "./curve.ts";
import { compareFit, fitCurve } from "./fit.ts";

const normal = (random) => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
const skewed = (random, spread) => Math.exp(spread * normal(random) - spread ** 2 / 2);

/** A value that is drawn above `limit` is stored as a trial that stopped there. */
function curve(xs, draw, { statistic = "mean", instances = 40, seed = 1, limit = Infinity } = {}) {
  const random = randomFor(`curve ${seed}`);
  const samples = xs.map((x) => {
    const trials = range(instances).map((index) => {
      const y = Number(draw(x, random));
      const status = y > limit ? "timeout" : "ok";
      return { generator: "g", parameters: { x }, seed, index, status, metrics: { y: Math.min(y, limit) } };
    });
    return { at: { x }, solver: "s", trials };
  });
  return curveOf(samples, { metric: "y", statistic }, "x");
}

const XS = [10, 20, 30, 40, 50];
const logistic = (middle, width) => (x, random) => random() < 1 / (1 + Math.exp((x - middle) / width));
const HALF = { type: "crossing", at: 50 };

// DPLAB_COVERAGE_RUNS=1000 gives the figures of docs/method.md.
const RUNS = Number(process.env.DPLAB_COVERAGE_RUNS ?? 60);

test.each([
  [{ type: "exponential" }, 0.1, "mean", (x, random) => 3 * 2 ** (0.1 * x) * skewed(random, 0.7)],
  [{ type: "power" }, 2.5, "median", (x, random) => x ** 2.5 * skewed(random, 1)],
  [{ type: "linear" }, -3, "mean", (x, random) => 7 - 3 * x + x * normal(random)],
  [HALF, 33, "percent", logistic(33, 8)],
  [{ type: "crossing", at: 100 }, 10 * Math.log2(12.5), "mean", (x, random) => 8 * 2 ** (x / 10) * skewed(random, 0.2)],
  [{ type: "peak" }, 27, "mean", (x, random) => x ** 3 * Math.exp(-x / 9) * skewed(random, 0.3)],
])("the interval of %j holds the truth, and says something", { timeout: 0 }, (form, truth, statistic, draw) => {
  const fits = range(RUNS).map((seed) => fitCurve(form, curve(XS, draw, { statistic, seed, instances: 30 })));
  const held = fits.filter(({ low, high }) => low <= truth && truth <= high).length;
  const alarms = fits.filter(({ isUnsuited }) => isUnsuited).length;
  if (process.env.DPLAB_COVERAGE_RUNS) console.log(form.type, { held, alarms });
  expect(held / RUNS).toBeGreaterThanOrEqual(0.95);
  expect(alarms / RUNS).toBeLessThanOrEqual(0.05);
  const narrow = fits.filter(({ low, high }) => high - low < Math.abs(truth) * (form.type === "peak" ? 1.2 : 0.6));
  expect(narrow.length / RUNS).toBeGreaterThan(0.8);
});

test("without noise a fit is exact", () => {
  const fit = (form, draw) => fitCurve(form, curve(XS, draw));
  const exact = (value) => ({ measured: expect.closeTo(value, 9), caveats: [] });
  expect(fit({ type: "exponential" }, (x) => 3 * 2 ** (x / 4))).toMatchObject({
    ...exact(0.25),
    factor: expect.closeTo(3, 9),
  });
  expect(fit({ type: "power" }, (x) => 5 * x ** 3)).toMatchObject({ ...exact(3), factor: expect.closeTo(5, 9) });
  expect(fit({ type: "linear" }, () => 4)).toMatchObject({ ...exact(0), factor: 4 });
  expect(fit({ type: "crossing", at: 47 }, (x) => 2 * x)).toMatchObject(exact(23.5));
  expect(fit({ type: "peak" }, (x) => -((x - 33) ** 2))).toMatchObject({ ...exact(33), low: 20, high: 40 });
});

test.each([
  ["exponential", (x) => x ** 3],
  ["power", (x) => 2 ** (x / 5)],
  ["linear", (x) => x ** 2],
])("%s is said not to suit another growth", (type, growth) => {
  const { caveats } = fitCurve(
    { type },
    curve(XS, (x, random) => growth(x) * skewed(random, 0.3)),
  );
  expect(caveats).toEqual([expect.stringMatching(/does not suit the data: at x = \d+ it gives/)]);
});

test("there is no number where the curve has none", () => {
  const percent = (draw) => curve(XS, draw, { statistic: "percent" });
  expect(() => fitCurve(HALF, percent(logistic(80, 5)))).toThrow(/outside the grid: the curve is above 50/);
  expect(() =>
    fitCurve(
      HALF,
      percent((x) => x === 30),
    ),
  ).toThrow(/more than once/);
  expect(() =>
    fitCurve(
      { type: "peak" },
      curve(XS, (x) => x),
    ),
  ).toThrow(/highest at its end, x = 50/);
  expect(() =>
    fitCurve(
      { type: "power" },
      curve(XS, (x) => x - 10),
    ),
  ).toThrow(/the value at x = 10 is 0/);
});

test("a crossing in one great step lies anywhere in it, and one near the end may lie past it", () => {
  const fit = (draw) => fitCurve(HALF, curve(XS, draw, { statistic: "percent" }));
  expect(fit((x) => x < 22)).toMatchObject({ low: 20, high: 30, caveats: [expect.stringContaining("too coarse")] });
  expect(fit(logistic(47, 12))).toMatchObject({ high: Infinity, caveats: [expect.stringContaining("past the end")] });
});

test("capped trials open the interval on the side to which they bias it, unless the statistic is past their reach", () => {
  const draw = (x, random) => 2 ** (x / 10) * skewed(random, 0.5);
  const fit = (settings) => fitCurve({ type: "exponential" }, curve(XS, draw, settings));
  const capped = fit({ limit: 70 });
  expect(capped).toMatchObject({ high: Infinity, caveats: [expect.stringContaining("no answer at x = 50")] });
  expect(capped.low).toBeGreaterThan(0.08);
  expect(fit({ limit: 70, statistic: "median" })).toEqual(fit({ statistic: "median" }));
});

test("a published fit agrees if it is within both sides' errors and its own rounding", () => {
  const verdict = (text, from) => compareFit({ measured: 100, low: 98, high: 102 }, 50, { text, from }).verdict;
  expect([verdict("102.4", "theory"), verdict("102", "theory"), verdict("102.4", 50), verdict("130", 50)]).toEqual([
    "close",
    "agrees",
    "agrees",
    "differs",
  ]);
});
