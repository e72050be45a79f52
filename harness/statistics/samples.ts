// From the trials of one solver in one cell to a row of the summary.

import { ascending, sum } from "d3-array";
import type { Values } from "../../cnf/options.ts";
import { decade, scaledDown } from "../../cnf/rational.ts";
import { randomFor } from "../../generators/random.ts";
import { cellKey } from "../trials/identity.ts";
import { matches } from "../trials/plan.ts";
import { capped, hasRun } from "../trials/status.ts";
import { DECIMAL_METRICS, type Trial } from "../trials/trial.ts";
import type { Measure } from "../types/experiment.ts";
import type { Published, Statistic } from "../types/published.ts";
import type { Comparison, Estimate, Sample, Summary } from "../types/summary.ts";
import { estimateFrom, REDUCERS, resample } from "./bootstrap.ts";
import { compare, judgeDifference, rounding } from "./compare.ts";
import { compareMaximum, type Maximum } from "./maxima.ts";
import { differenceOf, percentage, publishedPercentage } from "./proportions.ts";

/** Stands for a counter that was stopped and might have gone on for ever. Its square still fits a double. */
export const UNBOUNDED: number = 1e100;

export function metricOf(trial: Trial, metric: string): number | undefined {
  if (!hasRun(trial)) return undefined;
  const value = Number(metric === "seconds" ? trial.seconds : trial.metrics[metric]);
  return Number.isFinite(value) ? value : undefined;
}

function measuredIn(trial: Trial, measure: Measure): number | undefined {
  return measure.value && hasRun(trial) ? measure.value(trial) : metricOf(trial, measure.metric);
}

/** The least and the greatest values that the trials could have had without the limits. */
export function extremes({ trials }: Sample, measure: Measure): number[][] {
  const ceiling = measure.statistic === "percent" ? 1 : UNBOUNDED;
  const greatest = (trial: Trial): number => {
    const metrics = Object.fromEntries(Object.keys(trial.metrics).map((name) => [name, UNBOUNDED]));
    return Math.min(ceiling, measuredIn({ ...trial, metrics, seconds: UNBOUNDED }, measure) ?? ceiling);
  };
  return [
    trials.flatMap((trial) => measuredIn(trial, measure) ?? (capped(trial) ? 0 : [])),
    trials.flatMap((trial) => (capped(trial) ? greatest(trial) : (measuredIn(trial, measure) ?? []))),
  ];
}

/** A published number, to be read in units of 10 to this power. */
type Scaled = Published & { exponent?: number };

function printedValue({ text, exponent = 0 }: Scaled): number {
  return scaledDown(text, exponent);
}

/** A number about one fixed formula is right or it is not. */
function compareExactly([trial]: Trial[], measured: number, printed: Scaled): Comparison {
  const published = printedValue(printed);
  const isCount = printed.metric === "models" && /^\d+$/.test(printed.text);
  const equal = isCount
    ? trial.metrics.models === String(BigInt(printed.text))
    : Math.abs(measured - published) <= slackOf(printed) + 4 * Number.EPSILON * Math.abs(published);
  return {
    published,
    difference: measured - published,
    verdict: capped(trial) ? "undecided" : equal ? "agrees" : "differs",
  };
}

/** Whether some trial was stopped where the paper's would have gone on. */
export function hasLowerBounds({ trials, papersStop }: Sample): boolean {
  return trials.some((trial) => capped(trial) && trial.status !== papersStop);
}

export function valuesOf({ trials }: Sample, measure: Measure): number[] {
  return trials.flatMap((trial) => measuredIn(trial, measure) ?? []);
}

/** The paper's rounding. An expectation that we computed has none. */
function slackOf({ from, text, exponent, rounded }: Scaled): number {
  return from === "theory" && !rounded ? 0 : rounding(text, exponent);
}

/** A maximum with no stated sample size is taken to be of one like ours. */
export function maximumOf(values: readonly number[], published: Scaled): Maximum {
  const from = typeof published.from === "number" ? published.from : values.length;
  return { values, published: printedValue(published), slack: slackOf(published), from };
}

function assessPercentage(values: number[], published?: Scaled): Estimate & Comparison {
  const ours = percentage(sum(values), values.length);
  if (!published) return ours;
  const printed = printedValue(published);
  const exact = { measured: printed, low: printed, high: printed };
  const theirs = typeof published.from === "number" ? publishedPercentage(printed, published.from) : exact;
  const sample = { measured: ours.measured, instances: values.length };
  return { ...ours, ...judgeDifference(sample, printed, slackOf(published), differenceOf(ours, theirs), true) };
}

/** The statistic of some values with its band, and how it compares with a published sample or expectation. */
function assess(values: number[], statistic: Statistic, stream: string, published?: Scaled): Estimate & Comparison {
  const reduce = REDUCERS[statistic];
  const measured = reduce(Float64Array.from(values));
  if (statistic === "max")
    return { measured, low: measured, high: measured, ...(published && compareMaximum(maximumOf(values, published))) };
  if (values.length === 1 && !published) return { measured, low: measured, high: measured };
  if (statistic === "percent" && values.every((value) => value === 0 || value === 1))
    return assessPercentage(values, published);
  const random = randomFor(stream);
  const ours = resample(values, values.length, reduce, random);
  const estimate = estimateFrom(measured, ours);
  if (!published) return estimate;
  const { from } = published;
  const theirs = typeof from === "number" ? resample(values, from, reduce, random) : ours.map(() => measured);
  const sides = { measured, instances: values.length, ours, theirs };
  return { ...estimate, ...compare(sides, printedValue(published), slackOf(published), statistic === "percent") };
}

function summariseDoubles(sample: Sample, measure: Measure, published?: Scaled): Summary | undefined {
  const { at, solver, trials } = sample;
  const { metric, statistic } = measure;
  const values = valuesOf(sample, measure);
  if (values.length === 0) return undefined;
  const stream = `bootstrap ${cellKey(trials[0])} ${trials[0].seed} ${metric} ${statistic}`;
  // Times get no verdict: the papers' machines are not ours.
  const sampled = metric === "seconds" || published?.from === "example" ? undefined : published;
  const row: Summary = {
    at,
    solver,
    metric,
    statistic,
    instances: trials.length,
    capped: trials.filter(capped).length,
    ...assess(values, statistic, stream, sampled),
    ...(published?.unscored && { unscored: true }),
  };
  if (!published) return row;
  const theirs = printedValue(published);
  if (metric === "seconds") return { ...row, published: theirs };
  if (!sampled) return { ...row, ...compareExactly(trials, row.measured, published) };

  if (hasLowerBounds(sample)) {
    // A verdict stands only if it is the same at both extremes, and the paper's number is not passed in between.
    const [least, most] = extremes(sample, measure).map((extreme) => assess(extreme, statistic, stream, sampled));
    const isPassed = least.measured < theirs && theirs <= most.measured;
    const changes = least.verdict !== row.verdict || most.verdict !== row.verdict;
    if (changes || (isPassed && row.verdict !== "agrees")) row.verdict = "undecided";
  }
  return row;
}

export function publishedFor(
  all: readonly Published[],
  at: Values,
  { solver, metric, statistic }: Pick<Published, "solver" | "metric" | "statistic">,
): Published | undefined {
  return all.find(
    (one) => one.solver === solver && one.metric === metric && one.statistic === statistic && matches(at, one.at),
  );
}

/** Within 10 to plus or minus this, even a number's square fits a double. */
const SAFE_DECADES = 90;

/** The power of 10 to take out of a sample of counts, so that doubles can hold the statistic; 0 if they can as it is. */
function exponentFor({ trials }: Sample, { metric, statistic }: Measure): number {
  if (!DECIMAL_METRICS.includes(metric)) return 0;
  const texts = trials.flatMap(({ metrics }) => metrics[metric] ?? []);
  const decades = texts.map((text) => decade(String(text)) ?? -Infinity).sort(ascending);
  const leading = statistic === "median" ? decades[decades.length >> 1] : decades[decades.length - 1];
  return Number.isFinite(leading) && Math.abs(leading) > SAFE_DECADES ? leading : 0;
}

const SCALED = ["measured", "low", "high", "published", "difference", "difference_low", "difference_high"] as const;

export function summariseSample(sample: Sample, measure: Measure, published?: Published): Summary | undefined {
  if (!DECIMAL_METRICS.includes(measure.metric) || measure.value) return summariseDoubles(sample, measure, published);
  const exponent = exponentFor(sample, measure);
  const value = ({ metrics }: Trial): number | undefined => {
    const text = metrics[measure.metric];
    // Only values far from a median can be this large, and to it only their order matters.
    return text === undefined
      ? undefined
      : Math.max(-UNBOUNDED, Math.min(UNBOUNDED, scaledDown(String(text), exponent)));
  };
  const row = summariseDoubles(sample, { ...measure, value }, published && { ...published, exponent });
  if (!row || exponent === 0) return row;
  if (Math.abs(exponent) > 300) return { ...row, exponent };
  for (const field of SCALED) {
    const scaled = row[field];
    if (scaled !== undefined && Number.isFinite(scaled)) row[field] = scaledDown(String(scaled), -exponent);
  }
  return row;
}
