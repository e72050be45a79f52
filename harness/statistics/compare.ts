// Sets a measured number against a published one. docs/method.md states the rules.

import type { Comparison, Verdict } from "../types/summary.ts";
import { interval, MIN_INSTANCES } from "./bootstrap.ts";

const CLOSE = { least: 0.8, most: 1.25 };
/** Past these, an interval that holds the published number says nothing. The last is in units of the last digit. */
const WIDEST = { factor: 4, percentagePoints: 50, unitsAtZero: 5 };

interface Sides {
  measured: number;
  instances: number;
  /** Our statistic over resamples of our data: at our sample size, and at the paper's. */
  ours: Float64Array;
  theirs: Float64Array;
}

/** Half a unit in the last printed place, in units of 10 to the power `unit`. */
export function rounding(text: string, unit: number = 0): number {
  const [digits, exponent = "0"] = text.toLowerCase().split("e");
  return 0.5 * 10 ** (Number(exponent) - unit - (digits.split(".")[1]?.length ?? 0));
}

export function isClose(ratio: number): boolean {
  return ratio >= CLOSE.least && ratio <= CLOSE.most;
}

function verdictOf(instances: number, holds: boolean, tooWide: boolean, ratio: number): Verdict {
  if (instances < MIN_INSTANCES) return "undecided";
  if (holds) return tooWide ? "undecided" : "agrees";
  return isClose(ratio) ? "close" : "differs";
}

/** The verdict on measured / published, given its 99% interval. */
export function judgeRatio(instances: number, ratio: number, low: number, high: number): Comparison {
  const verdict = verdictOf(instances, low <= 1 && high >= 1, high > WIDEST.factor * low, ratio);
  return { ratio, ratio_low: low, ratio_high: high, verdict };
}

/** The verdict on measured - published, given its 99% interval before the paper's rounding is allowed for. */
export function judgeDifference(
  { measured, instances }: Pick<Sides, "measured" | "instances">,
  published: number,
  slack: number,
  band: [number, number],
  isPercentage: boolean,
): Comparison {
  const [low, high] = [band[0] - slack, band[1] + slack];
  const size = Math.abs(published);
  let tooWide = size + high > WIDEST.factor * (size + low);
  // An exact zero has no last digit, so whole units stand in.
  if (published === 0) tooWide = high - low > WIDEST.unitsAtZero * (2 * slack || 1);
  if (isPercentage) tooWide = high - low > WIDEST.percentagePoints;
  return {
    published,
    difference: measured - published,
    difference_low: low,
    difference_high: high,
    verdict: verdictOf(instances, low <= 0 && high >= 0, tooWide, measured / published),
  };
}

/**
 * Each side's number is its true value times some noise, and the resamples show how such noise is distributed. So the
 * true ratio is measured / published times their noise over ours. For percentages and zeros, the same goes for sums.
 */
export function compare(sides: Sides, published: number, slack: number, isPercentage: boolean): Comparison {
  const { measured, instances, ours, theirs } = sides;
  if (isPercentage || published <= 0 || measured <= 0) {
    const difference = measured - published;
    const [low, high] = interval(theirs.map((value, i) => value - ours[i]));
    return judgeDifference(sides, published, slack, [difference + low, difference + high], isPercentage);
  }
  const [low, high] = interval(theirs.map((value, i) => (value === ours[i] ? 1 : value / ours[i])));
  const [ratioLow, ratioHigh] = [(measured * low) / (published + slack), (measured * high) / (published - slack)];
  return { published, ...judgeRatio(instances, measured / published, ratioLow, ratioHigh) };
}
