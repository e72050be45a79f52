// Statistics, and how they vary from sample to sample.
import { bisectLeft, deviation } from "d3-array";
import type { Random } from "../../cnf/formula.ts";
import type { Statistic } from "../types/published.ts";
import type { Estimate } from "../types/summary.ts";

const RESAMPLES = 2000;
/** The chance that each end of a 99% interval leaves out. */
export const TAIL: number = 0.005;
/** With fewer instances the bootstrap is not to be trusted, and nothing is decided. */
export const MIN_INSTANCES: number = 20;

/** A function of a sample. It may reorder the values. */
type Reducer = (values: Float64Array) => number;

function mean(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

export const REDUCERS: Record<Statistic, Reducer> = {
  mean,
  median: (values) => (values.sort()[(values.length - 1) >> 1] + values[values.length >> 1]) / 2,
  sd: (values) => deviation(values) ?? 0,
  max: (values) => values.reduce((a, b) => Math.max(a, b)),
  percent: (values) => 100 * mean(values),
};

/** Past this size, a resample's statistic is drawn without drawing its every value. */
const LARGE = 1000;

/** Makes a function that draws the statistic of one resample of `size`. */
type Shortcut = (values: Float64Array, size: number, random: Random) => () => number;

/** The values are independent, so sums of them are too, and can be resampled in their place. An outlier stays in its sum. */
const meanByBlocks: Shortcut = (values, size, random) => {
  const centre = mean(values);
  const blocks = new Float64Array(LARGE);
  for (let i = 0; i < values.length; i++) blocks[i % LARGE] += values[i] - centre;
  return () => {
    let sum = 0;
    for (let i = 0; i < LARGE; i++) sum += blocks[(random() * LARGE) | 0];
    return centre + sum / Math.sqrt(values.length * size);
  };
};

/** A resample's median is the value at the middle one of `size` uniform places, and that place is all but normal. */
const medianByRank: Shortcut = (values, size, random) => {
  const sorted = values.toSorted();
  return () => {
    const normal = Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
    return sorted[Math.floor(sorted.length * (0.5 + normal / (2 * Math.sqrt(size + 2))))];
  };
};

const SHORTCUTS: Map<Reducer, Shortcut> = new Map<Reducer, Shortcut>([
  [REDUCERS.mean, meanByBlocks],
  [REDUCERS.median, medianByRank],
  [
    REDUCERS.percent,
    (values, size, random) =>
      meanByBlocks(
        values.map((value) => 100 * value),
        size,
        random,
      ),
  ],
  [
    REDUCERS.sd,
    (values, size, random) => {
      const centre = mean(values);
      const variance = meanByBlocks(
        values.map((value) => (value - centre) ** 2),
        size,
        random,
      );
      return () => Math.sqrt(Math.max(0, variance()));
    },
  ],
]);

/** Draws the very medians that sorting each resample would, several times as fast: it counts the draws of each rank. */
function medianByCounting(values: Float64Array, size: number, random: Random): () => number {
  const sorted = values.toSorted();
  const ranks = Int32Array.from(values, (value) => bisectLeft(sorted, value));
  const draws = new Int32Array(values.length);
  const valueAt = (place: number): number => {
    let rank = 0;
    for (let seen = draws[0]; seen <= place; seen += draws[rank]) rank++;
    return sorted[rank];
  };
  return () => {
    draws.fill(0);
    for (let i = 0; i < size; i++) draws[ranks[(random() * ranks.length) | 0]]++;
    return (valueAt((size - 1) >> 1) + valueAt(size >> 1)) / 2;
  };
}

/** The statistic of each of many samples of `size`, drawn from `values` with replacement. */
export function resample(values: ArrayLike<number>, size: number, reduce: Reducer, random: Random): Float64Array {
  const source = Float64Array.from(values);
  const sample = new Float64Array(size);
  if (source.every((value) => value === source[0]))
    return new Float64Array(RESAMPLES).fill(reduce(sample.fill(source[0])));
  const shortcut = Math.min(size, source.length) > LARGE ? SHORTCUTS.get(reduce)?.(source, size, random) : undefined;
  if (shortcut) return Float64Array.from({ length: RESAMPLES }, shortcut);
  if (reduce === REDUCERS.median)
    return Float64Array.from({ length: RESAMPLES }, medianByCounting(source, size, random));
  const replicates = new Float64Array(RESAMPLES);
  for (let replicate = 0; replicate < RESAMPLES; replicate++) {
    for (let i = 0; i < size; i++) sample[i] = source[(random() * source.length) | 0];
    replicates[replicate] = reduce(sample);
  }
  return replicates;
}

/** The middle 99% of the replicates. */
export function interval(replicates: Float64Array): [number, number] {
  const sorted = replicates.toSorted();
  const tail = Math.floor(TAIL * sorted.length) - 1;
  return [sorted[Math.max(0, tail)], sorted[sorted.length - 1 - Math.max(0, tail)]];
}

export function estimateFrom(measured: number, replicates: Float64Array): Estimate {
  const [low, high] = interval(replicates);
  return { measured, low, high };
}
