// From trials to the values that an estimate is given.
import { group } from "d3-array";
import { generators } from "../../generators/index.ts";
import { solvers } from "../../solvers/index.ts";
import { cellKey } from "../trials/identity.ts";
import { isFixed } from "../trials/plan.ts";
import { capped, hasRun } from "../trials/status.ts";
import { TIME_METRICS, type Trial, USAGE_METRICS } from "../trials/trial.ts";
import type { Measure } from "../types/experiment.ts";
import type { Sample } from "../types/summary.ts";
import { estimate, type Observations, type Observed, observed, type Sampled } from "./estimate.ts";
import type { Known } from "./tails.ts";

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

function isShare({ metric, statistic }: Measure): boolean {
  return statistic === "percent" || metric === "satisfiable";
}

/** Undefined for an answered trial that does not report the metric. */
export function observedIn(trial: Trial, measure: Measure, papersStop: Sample["papersStop"]): Observed | undefined {
  const value = measuredIn(trial, measure);
  if (!capped(trial) || (trial.status === papersStop && value !== undefined))
    return value === undefined ? undefined : observed(value);
  const metrics = Object.fromEntries(Object.keys(trial.metrics).map((name) => [name, UNBOUNDED]));
  const endless = measuredIn({ ...trial, metrics, seconds: UNBOUNDED }, measure) ?? Infinity;
  const most = isShare(measure) ? Math.min(1, endless) : endless > Math.sqrt(UNBOUNDED) ? Infinity : endless;
  const least = value ?? 0;
  return { value, least, most: Math.max(least, most) };
}

/** No sample can tell a chain that makes a search thrash once in fifty from one that never does. So that is declared. */
function knownOf({ trials: [trial], papersStop }: Sample, measure: Measure): Known {
  if (isShare(measure)) return measure.metric === "satisfiable" ? { rarelyUpTo: 1 } : {};
  const { metric } = measure;
  const generator = generators.find(({ name }) => name === trial.generator);
  const solver = trial.solver.kind === "builtin" ? solvers.find(({ name }) => name === trial.solver.name) : undefined;
  const isFamiliar = generator !== undefined && solver !== undefined;
  // Any counter of a user's solver may be that of such a search.
  const thrashing = solver ? (solver.thrashing ?? []) : [metric];
  const growsWithThem = thrashing.includes(metric) || (thrashing.length > 0 && TIME_METRICS.includes(metric));
  if (!generator?.causesThrashing || !growsWithThem) return { isFamiliar };
  if (papersStop !== "dead_end_limit") return { rarelyUpTo: Infinity };
  // The paper's limit is part of what is measured, and cuts the tail off.
  return metric === "dead_ends" ? { rarelyUpTo: Number(trial.limits.dead_ends) + 1 } : { isFamiliar };
}

export function observationsOf(sample: Sample, measure: Measure): Observations {
  const { trials, papersStop } = sample;
  const [first] = trials;
  const instances = Array.from(group(trials, ({ index }) => index).values(), (own) =>
    own.flatMap((trial) => observedIn(trial, measure, papersStop) ?? []),
  );
  const dependsOnMachine = [...TIME_METRICS, ...USAGE_METRICS].includes(measure.metric);
  return {
    ...knownOf(sample, measure),
    instances,
    isExact: trials.length === 1 && isFixed(first.generator) && !dependsOnMachine,
    name: `${cellKey(first)} ${first.seed} ${measure.metric}`,
  };
}

/** Undefined if no trial has a value. */
export function estimateOf(sample: Sample, measure: Measure): Sampled | undefined {
  const hasValue = sample.trials.some((trial) => measuredIn(trial, measure) !== undefined);
  return hasValue ? estimate(measure.statistic, observationsOf(sample, measure)) : undefined;
}
