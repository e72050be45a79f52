// From a plan's trials to summary.csv.

import type { Value } from "../../cnf/options.ts";
import { formatCsv, readRecords } from "../storing/csv.ts";
import type { JobMap } from "../trials/job-map.ts";
import { type Group, matches, type Plan } from "../trials/plan.ts";
import type { Trial } from "../trials/trial.ts";
import type { Data, Sample, Summary } from "../types/summary.ts";
import { explain, tryAttempt } from "./explanations.ts";
import { publishedFor, summariseSample } from "./samples.ts";

function samplesOf(groups: readonly Group[], trials: JobMap<Trial>): Sample[] {
  return groups
    .map(({ at, solver, papersStop, jobs }) => {
      return { at, solver, papersStop, trials: jobs.flatMap((job) => trials.get(job) ?? []) };
    })
    .filter((sample) => sample.trials.length > 0);
}

/** Summarises those of a plan's trials that are there. */
export function summarise({ experiment, groups }: Plan, trials: JobMap<Trial>): Data {
  const published = experiment.published?.(readRecords) ?? [];
  const samples = samplesOf(
    groups.filter((group) => !group.attempt),
    trials,
  );
  const attempts = (experiment.explanations ?? []).flatMap((explanation) =>
    explanation.attempts.flatMap((attempt) => {
      const own = groups.filter((group) => group.attempt === attempt);
      return tryAttempt(explanation, attempt, samplesOf(own, trials), published) ?? [];
    }),
  );
  const rows = samples.flatMap((sample) =>
    experiment.measures.flatMap((measure) => {
      if (measure.arms?.includes(sample.solver) === false || !matches(sample.at, measure.at ?? {})) return [];
      const theirs = publishedFor(published, sample.at, { ...measure, solver: sample.solver });
      const row = summariseSample(sample, measure, theirs);
      return row ? [explain(row, attempts)] : [];
    }),
  );
  const derived = experiment.derive?.({ samples, rows, attempts }, readRecords) ?? [];
  return { samples, attempts, rows: [...rows, ...derived] };
}

function short(value: number | undefined): number | undefined {
  return value === undefined ? value : Number(value.toPrecision(6));
}

/** A value of a row, written out in full if it is outside the range of a double. */
export function unscaled({ exponent }: Pick<Summary, "exponent">, value: number | undefined): Value | undefined {
  if (!exponent || !value || !Number.isFinite(value)) return value;
  const [digits, own] = value.toExponential().split("e");
  const power = Number(own) + exponent;
  return `${digits}e${power < 0 ? "" : "+"}${power}`;
}

/** After the cell's parameters. A new column goes last, so that the others keep their places. */
const COLUMNS: Record<string, (row: Summary) => Value | undefined> = {
  solver: (row) => row.solver,
  metric: (row) => row.metric,
  statistic: (row) => row.statistic,
  instances: (row) => row.instances,
  capped: (row) => row.capped,
  measured: (row) => unscaled(row, row.measured),
  published: (row) => unscaled(row, row.published),
  ratio: (row) => short(row.ratio),
  ratio_low: (row) => short(row.ratio_low),
  ratio_high: (row) => short(row.ratio_high),
  verdict: (row) => row.verdict,
  measured_low: (row) => unscaled(row, short(row.low)),
  measured_high: (row) => unscaled(row, short(row.high)),
  difference: (row) => unscaled(row, short(row.difference)),
  difference_low: (row) => unscaled(row, short(row.difference_low)),
  difference_high: (row) => unscaled(row, short(row.difference_high)),
  scored: (row) => row.verdict && !row.unscored,
  explained_by: (row) => row.explained_by,
  explanation_measured: (row) => row.explanation?.measured,
  explanation_ratio: (row) => short(row.explanation?.ratio),
  explanation_verdict: (row) => row.explanation?.verdict,
};

export function formatSummary(rows: readonly Summary[]): string {
  const parameters = [...new Set(rows.flatMap((row) => Object.keys(row.at)))];
  return formatCsv([
    [...parameters, ...Object.keys(COLUMNS)],
    ...rows.map((row) => [
      ...parameters.map((name) => row.at[name]),
      ...Object.values(COLUMNS).map((cell) => cell(row)),
    ]),
  ]);
}
