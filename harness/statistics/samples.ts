// From the trials of one solver in one cell to a row of the summary.
import type { Values } from "../../cnf/options.ts";
import { randomFor } from "../../generators/random.ts";
import { matches } from "../running/plan.ts";
import { capped, cellKey, failed, type Trial } from "../running/trial.ts";
import type { Measure, Published, Statistic } from "../types/experiment.ts";
import type { Comparison, Estimate, Sample, Summary } from "../types/summary.ts";
import { estimateFrom, REDUCERS, resample } from "./bootstrap.ts";
import { compare, rounding } from "./compare.ts";
import { compareMaximum, type Maximum } from "./maxima.ts";

/** Stands for a counter that was stopped and might have gone on for ever. Its square still fits a double. */
const UNBOUNDED = 1e100;

export function metricOf(trial: Trial, metric: string): number | undefined {
  if (failed(trial)) return undefined;
  const value = Number(metric === "seconds" ? trial.seconds : trial.metrics[metric]);
  return Number.isFinite(value) ? value : undefined;
}

function measuredIn(trial: Trial, measure: Measure): number | undefined {
  return measure.value && !failed(trial) ? measure.value(trial) : metricOf(trial, measure.metric);
}

/** The least and the greatest values that the trials could have had without the limits. */
function extremes({ trials }: Sample, measure: Measure): number[][] {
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

/** A number about one fixed formula is right or it is not. */
function compareExactly([trial]: Trial[], measured: number, { metric, text }: Published): Comparison {
  const published = Number(text);
  const isCount = metric === "models" && /^\d+$/.test(text);
  const equal = isCount
    ? trial.metrics.models === String(BigInt(text))
    : Math.abs(measured - published) <= rounding(text);
  return {
    published,
    difference: measured - published,
    verdict: capped(trial) ? "undecided" : equal ? "agrees" : "differs",
  };
}

export function valuesOf({ trials }: Sample, measure: Measure): number[] {
  return trials.flatMap((trial) => measuredIn(trial, measure) ?? []);
}

/** The paper's rounding. An expectation that we computed has none. */
function slackOf({ from, text }: Published): number {
  return from === "theory" ? 0 : rounding(text);
}

/** A maximum with no stated sample size is taken to be of one like ours. */
export function maximumOf(values: readonly number[], published: Published): Maximum {
  const from = typeof published.from === "number" ? published.from : values.length;
  return { values, published: Number(published.text), slack: slackOf(published), from };
}

/** The statistic of some values with its band, and how it compares with a published sample or expectation. */
function assess(values: number[], statistic: Statistic, stream: string, published?: Published): Estimate & Comparison {
  const reduce = REDUCERS[statistic];
  const measured = reduce(Float64Array.from(values));
  if (statistic === "max")
    return { measured, low: measured, high: measured, ...(published && compareMaximum(maximumOf(values, published))) };
  const random = randomFor(stream);
  const ours = resample(values, values.length, reduce, random);
  const estimate = estimateFrom(measured, ours);
  if (!published) return estimate;
  const { from, text } = published;
  const theirs = typeof from === "number" ? resample(values, from, reduce, random) : ours.map(() => measured);
  const sides = { measured, instances: values.length, ours, theirs };
  return { ...estimate, ...compare(sides, Number(text), slackOf(published), statistic === "percent") };
}

export function summariseSample(sample: Sample, measure: Measure, published?: Published): Summary | undefined {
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
  const theirs = Number(published.text);
  if (metric === "seconds") return { ...row, published: theirs };
  if (!sampled) return { ...row, ...compareExactly(trials, row.measured, published) };

  if (trials.some((trial) => capped(trial) && !(sample.papersLimit && trial.status === "dead_end_limit"))) {
    // A verdict stands only if it is the same at both extremes, and the paper's number is not passed in between.
    const [least, most] = extremes(sample, measure).map((extreme) => assess(extreme, statistic, stream, sampled));
    const passed = least.measured < theirs !== most.measured < theirs;
    const changes = least.verdict !== row.verdict || most.verdict !== row.verdict;
    if (changes || (passed && row.verdict !== "agrees")) row.verdict = "undecided";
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
