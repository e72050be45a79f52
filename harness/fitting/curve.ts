// A statistic along a parameter. Every fit starts from one.
import { ascending } from "d3-array";
import type { Sampled } from "../estimating/estimate.ts";
import { estimateOf } from "../estimating/observations.ts";
import { NotEnoughData } from "../statistics/rules.ts";
import type { Measure } from "../types/experiment.ts";
import type { Sample } from "../types/summary.ts";

export interface Curve {
  along: string;
  isPercentage: boolean;
  /** Rising. */
  xs: number[];
  places: Sampled[];
}

export function curveOf(samples: readonly Sample[], measure: Measure, along: string): Curve {
  const inOrder = samples.toSorted((a, b) => ascending(Number(a.at[along]), Number(b.at[along])));
  if (inOrder.length < 2) throw new NotEnoughData(`it needs two values of ${along}`);
  const places = inOrder.map((sample) => {
    const { at, trials } = sample;
    const place = estimateOf(sample, measure);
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
  };
}

export function heightsOf({ places }: Curve): number[] {
  return places.map(({ measured }) => measured);
}
