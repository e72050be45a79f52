// A statistic along a parameter, with what it would be on other samples. Every fit starts from one.
import { ascending, sum } from "d3-array";
import { randomFor } from "../../generators/random.ts";
import { interval, REDUCERS, resample } from "../statistics/bootstrap.ts";
import { NotEnoughData } from "../statistics/rulings.ts";
import { extremes, hasLowerBounds, UNBOUNDED, valuesOf } from "../statistics/samples.ts";
import { cellKey } from "../trials/identity.ts";
import { capped } from "../trials/status.ts";
import type { Measure } from "../types/experiment.ts";
import type { Sample } from "../types/summary.ts";

interface Place {
  y: number;
  /** The statistic of each resample of its instances. */
  replicates: Float64Array;
  /** What it could be if the trials with no answer had gone on. */
  least: number;
  most: number;
}

export interface Curve {
  along: string;
  isPercentage: boolean;
  /** Rising. */
  xs: number[];
  places: Place[];
  /** Of the smallest sample. */
  instances: number;
  capped: number;
}

export function placeOf(sample: Sample, measure: Measure): Place | undefined {
  const { metric, statistic } = measure;
  const { trials } = sample;
  const values = valuesOf(sample, measure);
  if (values.length === 0) return undefined;
  const reduce = REDUCERS[statistic];
  // Every resample of 0 of 20 is 0 of 20 again, so one of each outcome is added.
  const doubt = statistic === "percent" && values.length > 1 ? [0, 1] : [];
  const stream = `fit ${cellKey(trials[0])} ${trials[0].seed} ${metric} ${statistic}`;
  const resampled = (some: number[]): Float64Array =>
    resample([...some, ...doubt], some.length, reduce, randomFor(stream));
  const [y, replicates] = [reduce(Float64Array.from(values)), resampled(values)];
  if (!hasLowerBounds(sample)) return { y, replicates, least: y, most: y };
  // A median may well be the same whatever those trials would have taken.
  const [low, high] = interval(replicates);
  const [lowest, highest] = extremes(sample, measure).map((extreme) => interval(resampled(extreme)));
  const most = highest[1] > Math.sqrt(UNBOUNDED) ? Infinity : y + Math.max(0, highest[1] - high);
  return { y, replicates, least: y + Math.min(0, lowest[0] - low), most };
}

export function curveOf(samples: readonly Sample[], measure: Measure, along: string): Curve {
  const inOrder = samples.toSorted((a, b) => ascending(Number(a.at[along]), Number(b.at[along])));
  if (inOrder.length < 2) throw new NotEnoughData(`it needs two values of ${along}`);
  const places = inOrder.map((sample) => {
    const { at, trials } = sample;
    const place = placeOf(sample, measure);
    if (!place) throw new NotEnoughData(`no trial at ${along} = ${at[along]} has a value`);
    if (trials.some(({ metrics }) => Number(metrics[measure.metric]) === Infinity))
      throw new NotEnoughData(`the values at ${along} = ${at[along]} are too large for a double`);
    return place;
  });
  return {
    along,
    isPercentage: measure.statistic === "percent",
    xs: inOrder.map(({ at }) => Number(at[along])),
    places,
    instances: Math.min(...inOrder.map(({ trials }) => trials.length)),
    capped: sum(inOrder, ({ trials }) => trials.filter(capped).length),
  };
}

export function heightsOf({ places }: Curve): number[] {
  return places.map(({ y }) => y);
}

/** The heights of the curve in each resample. */
export function resampledHeights({ places }: Curve): number[][] {
  return Array.from(places[0].replicates, (_, replicate) => places.map(({ replicates }) => replicates[replicate]));
}

/** The middle 99% of some estimates. One that could not be made counts against both ends. */
export function bandOf(estimates: readonly number[]): [low: number, high: number] {
  const orElse = (end: number): Float64Array => Float64Array.from(estimates, (one) => (Number.isNaN(one) ? end : one));
  return [interval(orElse(-Infinity))[0], interval(orElse(Infinity))[1]];
}
