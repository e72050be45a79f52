// All the solvers of a study meet the same instances, so each is set against the first, instance by instance.

import { cross, group, sum } from "d3-array";
import type { Value, Values } from "../../cnf/options.ts";
import { MIN_INSTANCES } from "../../harness/statistics/bootstrap.ts";
import { metricOf } from "../../harness/statistics/samples.ts";
import { capped, hasRun } from "../../harness/trials/status.ts";
import type { Trial } from "../../harness/trials/trial.ts";
import type { Estimate, Sample } from "../../harness/types/summary.ts";
import { openedByLimits, ratioOfSums, withBand } from "../common/claims.ts";
import { shown } from "../common/views.ts";

export interface Paired extends Partial<Estimate> {
  /** Missing for all the cells together. */
  at?: Values;
  solver: string;
  metric: string;
  pairs: number;
  capped: number;
  /** What capped trials make of the ratio. */
  bound?: "at least" | "at most" | "none";
}

/** A solver that was stopped before it reported a counter has done at least none of that work. */
function leastOf(trial: Trial | undefined, metric: string): number | undefined {
  return trial && (metricOf(trial, metric) ?? (capped(trial) && hasRun(trial) ? 0 : undefined));
}

function ratioOver(pairs: readonly [Trial, Trial][], metric: string): Omit<Paired, "solver" | "metric"> {
  const values = pairs.map((pair) => pair.map((trial) => leastOf(trial, metric)) as [number, number]);
  const [above, under] = [0, 1].map((side) => sum(values, (pair) => pair[side]));
  const [aboveIsCapped, underIsCapped] = [0, 1].map((side) => pairs.some((pair) => capped(pair[side])));
  const counts = { pairs: pairs.length, capped: pairs.filter((pair) => pair.some(capped)).length };
  if (aboveIsCapped && underIsCapped) return { ...counts, bound: "none" };
  const bound = aboveIsCapped ? "at least" : underIsCapped ? "at most" : undefined;
  if (pairs.length < MIN_INSTANCES) return { ...counts, bound, measured: above === under ? 1 : above / under };
  return { ...counts, bound, ...openedByLimits(ratioOfSums(values), pairs) };
}

export function pairedRatios(samples: readonly Sample[], first: string, metrics: readonly string[]): Paired[] {
  const firsts = new Map(samples.filter(({ solver }) => solver === first).map((sample) => [sample.at, sample.trials]));
  const others = group(
    samples.filter(({ solver }) => solver !== first),
    ({ solver }) => solver,
  );
  return cross(others, metrics).flatMap(([[solver, own], metric]) => {
    const cells = own.map(({ at, trials }) => {
      const byIndex = new Map(firsts.get(at)?.map((trial) => [trial.index, trial]));
      const pairs = trials.map((trial) => [trial, byIndex.get(trial.index)]);
      return {
        at,
        pairs: pairs.filter((pair): pair is [Trial, Trial] =>
          pair.every((trial) => leastOf(trial, metric) !== undefined),
        ),
      };
    });
    const together = cells.flatMap(({ pairs }) => pairs);
    const isReported = [0, 1].every((side) => together.some((pair) => metricOf(pair[side], metric) !== undefined));
    if (!isReported) return [];
    const each = cells
      .filter(({ pairs }) => pairs.length > 1)
      .map(({ at, pairs }) => ({ at, ...ratioOver(pairs, metric) }));
    return [ratioOver(together, metric), ...each].map((ratio) => ({ solver, metric, ...ratio }));
  });
}

export function pairedSentences(ratios: readonly Paired[], first: string): string[] {
  return ratios
    .filter(({ at }) => !at)
    .map(({ solver, metric, pairs, capped: stopped, bound, measured = 0, low = measured, high = measured }) => {
      const theirs = `${first}'s ${metric.replaceAll("_", " ")}`;
      const over = `in total over the same ${pairs} instances`;
      if (!bound) return `${solver} takes ${withBand({ measured, low, high })} of ${theirs}, ${over}.`;
      if (bound === "none")
        return `${solver} cannot be set against ${theirs}: both have trials with no answer, whose counters are only lower bounds.`;
      const unanswered = `${bound === "at least" ? solver : first} gave no answer on ${stopped} of them`;
      return `${solver} takes ${bound} ${shown(measured)} of ${theirs}, ${over}. That is only a bound: ${unanswered}.`;
    });
}

export function pairedFile(ratios: readonly Paired[], first: string): (Value | undefined)[][] {
  const keys = [...new Set(ratios.flatMap(({ at }) => Object.keys(at ?? {})))];
  const short = (value: number | undefined): number | undefined => value && Number(value.toPrecision(6));
  return [
    [...keys, "solver", "against", "metric", "instances", "capped", "ratio", "ratio_low", "ratio_high", "bound"],
    ...ratios.map((one) => [
      ...keys.map((key) => one.at?.[key]),
      one.solver,
      first,
      one.metric,
      one.pairs,
      one.capped,
      ...[one.measured, one.low, one.high].map(short),
      one.bound,
    ]),
  ];
}
