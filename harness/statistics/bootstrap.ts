// Statistics, and how they vary from sample to sample.
import { deviation } from "d3-array";
import type { Random } from "../../cnf/formula.ts";
import type { Statistic } from "../types/experiment.ts";
import type { Estimate } from "../types/summary.ts";

const RESAMPLES = 2000;
/** With fewer instances the bootstrap is not to be trusted, and nothing is decided. */
export const MIN_INSTANCES: number = 20;

/** A function of a sample. It may reorder the values. */
export type Reducer = (values: Float64Array) => number;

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

/** The statistic of each of many samples of `size`, drawn from `values` with replacement. */
export function resample(values: ArrayLike<number>, size: number, reduce: Reducer, random: Random): Float64Array {
  const source = Float64Array.from(values);
  const sample = new Float64Array(size);
  if (source.every((value) => value === source[0]))
    return new Float64Array(RESAMPLES).fill(reduce(sample.fill(source[0])));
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
  const tail = Math.floor(0.005 * sorted.length) - 1;
  return [sorted[Math.max(0, tail)], sorted[sorted.length - 1 - Math.max(0, tail)]];
}

export function estimateFrom(measured: number, replicates: Float64Array): Estimate {
  const [low, high] = interval(replicates);
  return { measured, low, high };
}
