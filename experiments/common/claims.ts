// What claims are made of. A claim holds when the whole 99% band of its evidence is on its side, fails when the whole
// band is on the other, and is otherwise undecided.
import { deviation, greatest, mean, sum } from "d3-array";
import type { Values } from "../../cnf/options.ts";
import { randomFor } from "../../generators/random.ts";
import { type Curve, curveOf } from "../../harness/fitting/curve.ts";
import { estimateFrom, MIN_INSTANCES, resample } from "../../harness/statistics/bootstrap.ts";
import { differenceOf, percentage } from "../../harness/statistics/proportions.ts";
import { NotEnoughData } from "../../harness/statistics/rulings.ts";
import { metricOf } from "../../harness/statistics/samples.ts";
import { matches } from "../../harness/trials/plan.ts";
import { capped, failed } from "../../harness/trials/status.ts";
import { ROUND_METRICS, type Trial } from "../../harness/trials/trial.ts";
import type { Measure } from "../../harness/types/experiment.ts";
import type { Ruling } from "../../harness/types/findings.ts";
import type { Data, Estimate, Sample, Summary } from "../../harness/types/summary.ts";
import { select, shown } from "./views.ts";

export function demand(instances: number): void {
  if (instances < MIN_INSTANCES) throw new NotEnoughData(`it needs ${MIN_INSTANCES} instances, and has ${instances}`);
}

/** The matching rows, provided that there are some and that none rests on too few instances. */
export function rowsOf(data: Data, wanted: Values): Summary[] {
  const rows = select(data.rows, wanted);
  if (rows.length === 0) demand(0);
  for (const row of rows) if (row.statistic !== "exact") demand(row.instances);
  return rows;
}

export function rowOf(data: Data, wanted: Values): Summary {
  return rowsOf(data, wanted)[0];
}

/** `solver` can be asked for beside the cell's parameters. */
export function isAt({ at, solver }: Sample, wanted: Values): boolean {
  return matches({ ...at, solver }, wanted);
}

export function samplesOf(data: Data, wanted: Values): Sample[] {
  return data.samples.filter((sample) => isAt(sample, wanted));
}

export function trialsOf(data: Data, wanted: Values): Trial[] {
  return samplesOf(data, wanted).flatMap(({ trials }) => trials);
}

/** For each instance on which both solvers ran, their two trials. */
export function pairsOf(data: Data, at: Values, first: string, second: string): [Trial, Trial][] {
  return samplesOf(data, { ...at, solver: first }).flatMap((sample) => {
    const others = new Map(
      samplesOf(data, { ...sample.at, solver: second })[0]?.trials.map((trial) => [trial.index, trial]),
    );
    return sample.trials.flatMap((trial): [Trial, Trial][] => {
      const other = others.get(trial.index);
      return other && !failed(trial) && !failed(other) ? [[trial, other]] : [];
    });
  });
}

/** The sum of the first numbers over the sum of the second, with a band from resampling the pairs. */
export function ratioOfSums(pairs: readonly [number, number][]): Estimate {
  demand(pairs.length);
  const ratio = (indexes: Float64Array): number => {
    let [upper, under] = [0, 0];
    for (const i of indexes) {
      upper += pairs[i][0];
      under += pairs[i][1];
    }
    return upper === under ? 1 : upper / under;
  };
  const all = Float64Array.from(pairs.keys());
  return estimateFrom(ratio(all), resample(all, all.length, ratio, randomFor("claim")));
}

/** For solvers that are timed once: resampling the instances does not show how a ratio moves from run to run. */
export const TIMING_NOISE: number = 1.2;

export function withTimingNoise({ measured, low, high }: Estimate): Estimate {
  return { measured, low: low / TIMING_NOISE, high: high * TIMING_NOISE };
}

/** The first trials' total time over the second's, as they stand, with a band that allows for TIMING_NOISE. */
export function timeRatio(pairs: readonly [Trial, Trial][]): Estimate {
  return withTimingNoise(ratioOfSums(pairs.map(([a, b]) => [a.seconds, b.seconds])));
}

/** Student's t for a 99% interval from five rounds. */
const T_OF_ROUNDS = 4.604;

/**
 * One raced solver's processor time over another's, on the instances that were timed in rounds. Its band joins the error
 * from sampling instances with that of the clock, which is taken from how the ratio moves from round to round.
 */
export function racedRatio(pairs: readonly [Trial, Trial][]): Estimate {
  const raced = racedPairs(pairs);
  const total = (side: number, round: string): number => sum(raced, (pair) => metricOf(pair[side], round));
  const { measured, low, high } = ratioOfSums(raced.map(([a, b]) => [racedTime(a), racedTime(b)]));
  const spread = deviation(ROUND_METRICS, (round) => Math.log(total(0, round) / total(1, round))) as number;
  const clock = (T_OF_ROUNDS * spread) / Math.sqrt(ROUND_METRICS.length);
  const widened = (end: number): number => Math.exp(Math.hypot(Math.log(end / measured), clock));
  return openedByLimits({ measured, low: measured / widened(low), high: measured * widened(high) }, raced);
}

export function racedPairs(pairs: readonly [Trial, Trial][]): [Trial, Trial][] {
  return pairs.filter((pair) => pair.every(({ metrics }) => ROUND_METRICS.every((round) => round in metrics)));
}

export function racedTime(trial: Trial): number {
  return mean(ROUND_METRICS, (round) => metricOf(trial, round)) as number;
}

/** One solver's total over another's, on the same instances. `cpu_seconds` is for raced solvers. */
export function totalRatio(data: Data, at: Values, metric: string, first: string, second: string): Estimate {
  const pairs = pairsOf(data, at, first, second);
  if (metric === "cpu_seconds") return racedRatio(pairs);
  const ratio =
    metric === "seconds"
      ? timeRatio(pairs)
      : ratioOfSums(pairs.map(([a, b]) => [metricOf(a, metric) ?? 0, metricOf(b, metric) ?? 0]));
  return openedByLimits(ratio, pairs);
}

/** A capped trial's counters are lower bounds, so that side of the band is left open. */
export function openedByLimits(ratio: Estimate, pairs: readonly [Trial, Trial][]): Estimate {
  const [openAbove, openBelow] = [0, 1].map((side) => pairs.some((pair) => capped(pair[side])));
  return { ...ratio, ...(openAbove && { high: Infinity }), ...(openBelow && { low: 0 }) };
}

export function percentOf(outcomes: readonly boolean[]): Estimate {
  demand(outcomes.length);
  return percentage(outcomes.filter(Boolean).length, outcomes.length);
}

/** The ratio of two independent estimates, with the widest band that theirs allow. */
export function over(a: Estimate & { capped?: number }, b: Estimate & { capped?: number }): Estimate {
  return {
    measured: a.measured / b.measured,
    low: b.capped ? 0 : a.low / b.high,
    high: a.capped ? Infinity : a.high / b.low,
  };
}

export function withBand({ measured, low, high }: Estimate): string {
  return `${shown(measured)}${low < high ? ` (${shown(low)} to ${shown(high)})` : ""}`;
}

/** The ends do not count as inside, so a tie is no win. */
export function between(what: string, estimate: Estimate, least: number, most: number): Ruling {
  const { low, high } = estimate;
  const isInside = low > least && (high < most || most === Infinity);
  const verdict = isInside ? "holds" : high <= least || low >= most ? "fails" : "undecided";
  return { verdict, evidence: `${what} ${withBand(estimate)}` };
}

export function above(what: string, estimate: Estimate, least: number): Ruling {
  return between(what, estimate, least, Infinity);
}

export function below(what: string, estimate: Estimate, most: number): Ruling {
  return between(what, estimate, -Infinity, most);
}

export function exactly(measured: number): Estimate {
  return { measured, low: measured, high: measured };
}

/** For what needs no statistics. */
export function fact(holds: boolean, evidence: string): Ruling {
  return { verdict: holds ? "holds" : "fails", evidence };
}

export function allOf(rulings: readonly Ruling[]): Ruling {
  const any = (verdict: Ruling["verdict"]): boolean => rulings.some((ruling) => ruling.verdict === verdict);
  const verdict = any("fails") ? "fails" : any("undecided") ? "undecided" : "holds";
  return { verdict, evidence: rulings.map(({ evidence }) => evidence).join("; ") };
}

export function peakOf(rows: readonly Summary[]): Summary {
  return greatest(rows, (row) => row.measured) as Summary;
}

/**
 * Whether a curve is highest within a range of `key`. It holds if some point inside is clearly above all those outside,
 * and fails if some point outside is clearly above all those inside.
 */
export function peaksWithin(what: string, rows: readonly Summary[], key: string, least: number, most: number): Ruling {
  const inside = rows.filter(({ at }) => Number(at[key]) >= least && Number(at[key]) <= most);
  const outside = rows.filter((row) => !inside.includes(row));
  const tops = (some: Summary[], others: Summary[]): boolean =>
    some.some((row) => others.every((other) => differenceOf(row, other)[0] > 0));
  const peak = peakOf(rows);
  return {
    verdict: tops(inside, outside) ? "holds" : tops(outside, inside) ? "fails" : "undecided",
    evidence: `${what} at ${key} = ${peak.at[key]}`,
  };
}

/** The curve of a statistic in the matching samples, provided that none rests on too few instances. */
export function curveIn(data: Data, wanted: Values, measure: Measure, along: string): Curve {
  const curve = curveOf(samplesOf(data, wanted), measure, along);
  demand(curve.instances);
  return curve;
}
