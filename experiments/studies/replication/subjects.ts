// What a study's claim can be about: a fit, a statistic, or one solver against another.

import { InputError, unknownName } from "../../../cnf/errors.ts";
import type { Sampled } from "../../../harness/estimating/estimate.ts";
import { STATISTICS, valuesIn } from "../../../harness/estimating/estimate.ts";
import { estimateOf, metricOf, observationsOf } from "../../../harness/estimating/observations.ts";
import { pairedRatio, pairUp } from "../../../harness/estimating/pairs.ts";
import { fitForClaim } from "../../../harness/fitting/fit.ts";
import { tilted } from "../../../harness/fitting/growth.ts";
import { NotEnoughData, trusted } from "../../../harness/statistics/rules.ts";
import { labelOf } from "../../../harness/trials/arms.ts";
import type { Trial } from "../../../harness/trials/trial.ts";
import { TIME_METRICS, USAGE_METRICS } from "../../../harness/trials/trial.ts";
import type { Arm, Cell, Measure } from "../../../harness/types/experiment.ts";
import type { Sample } from "../../../harness/types/summary.ts";
import { columnNamed, headingOf } from "../../common/ratio.ts";
import { measureName } from "../../common/views.ts";
import { axesOf } from "../cells.ts";
import type { Design } from "../design.ts";
import type { ClaimSpec } from "../schema.ts";
import { attempted, type Fit, type FittedCurve, fittedCurves, usualMeasure } from "./fits.ts";
import { nameOfPlace, type Selected, selected, solverIn } from "./selection.ts";

/** One number that a claim speaks of. */
interface Case {
  name: string;
  samples: Sample[];
}

export interface Subject {
  /** The statistic that it rests on. */
  measure: Measure;
  casesIn(samples: readonly Sample[]): Case[];
  /** Throws NotEnoughData if there is none to go by. */
  estimate(samples: readonly Sample[]): Sampled;
  /** The least and the greatest that the number can be, whatever the data. */
  range: [number, number];
  /** For the control: the samples, tampered with so that the estimate becomes the target; and how, in words. */
  moved(samples: readonly Sample[], from: number, target: number): Sample[];
  tampering: string;
}

function changed(sample: Sample, metric: string, change: (value: number, index: number) => number): Sample {
  const alter = (trial: Trial, index: number): Trial => {
    const value = metricOf(trial, metric);
    if (value === undefined) return trial;
    return metric === "seconds"
      ? { ...trial, seconds: change(value, index) }
      : { ...trial, metrics: { ...trial.metrics, [metric]: change(value, index) } };
  };
  return { ...sample, trials: sample.trials.map(alter) };
}

function scaledTo(sample: Sample, measure: Measure, target: number): Sample {
  // A percentage stays one of yes and no.
  if (measure.statistic === "percent")
    return changed(sample, measure.metric, (_, index) => Number(100 * (index + 0.5) < target * sample.trials.length));
  const statisticOf = (one: Sample): number => STATISTICS[measure.statistic](valuesIn(observationsOf(one, measure)));
  // No factor moves a 0.
  const source = statisticOf(sample) === 0 ? changed(sample, measure.metric, (_, index) => 1 + (index % 2)) : sample;
  const factor = target / statisticOf(source);
  return changed(source, measure.metric, (value) => value * factor);
}

function aFit(fit: Fit, { where }: ClaimSpec, hasRivals: boolean): Subject {
  const { form, measure, along, held } = fit;
  const { has } = selected(where, fit.cells);
  const stranger = where
    ?.flatMap(Object.keys)
    .find(
      (key) => !["solver", ...held].includes(columnNamed(key)) && axesOf(fit.cells).varying.includes(columnNamed(key)),
    );
  if (stranger)
    throw new InputError(`where: the fit has one value for all ${stranger}; give the fit itself that where`);
  const isPlace = form.type === "crossing" || form.type === "peak";
  const resultOf = (samples: readonly Sample[]): NonNullable<FittedCurve["result"]> => {
    const { result, obstacle } = attempted(fit, samples, fitForClaim);
    if (!result) throw new NotEnoughData(obstacle);
    return result;
  };
  return {
    measure,
    casesIn: (all) =>
      fittedCurves(fit, all)
        .filter(has)
        .map(({ at, solver, samples }) => ({
          name: [fit.name, nameOfPlace(hasRivals ? solver : undefined, at, held)].filter(Boolean).join(" for "),
          samples: samples.toSorted((a, b) => Number(a.at[along]) - Number(b.at[along])),
        })),
    estimate: (samples) => trusted(resultOf(samples)),
    range: [-Infinity, Infinity],
    moved(samples, from, target) {
      if (isPlace)
        return samples.map((sample) => ({
          ...sample,
          at: { ...sample.at, [along]: Number(sample.at[along]) + target - from },
        }));
      const heights = tilted(form.type, resultOf(samples).curve, target - from);
      return samples.map((sample, i) => scaledTo(sample, measure, heights[i]));
    },
    tampering: isPlace ? `The cells are moved along ${headingOf(along)}` : "The trials of each cell are scaled",
  };
}

/** A user's solver may report a negative counter, and a weight may be negative. */
function rangeOf({ metric, statistic }: Measure, arms: readonly Arm[]): Subject["range"] {
  if (metric === "satisfiable" && statistic !== "sd") return [0, statistic === "percent" ? 100 : 1];
  const isOurs = arms.every(({ kind = "builtin" }) => kind === "builtin") && metric !== "weight";
  const isSize = statistic === "sd" || ["models", ...TIME_METRICS, ...USAGE_METRICS].includes(metric);
  return [isOurs || isSize ? 0 : -Infinity, Infinity];
}

function aStatistic(
  measure: Measure,
  range: Subject["range"],
  has: Selected["has"],
  name: (sample: Sample) => string,
): Subject {
  return {
    measure,
    casesIn: (all) =>
      all.filter(has).map((sample) => ({
        name: [measureName(measure), name(sample)].filter(Boolean).join(" for "),
        samples: [sample],
      })),
    estimate([sample]) {
      if (sample.trials.some(({ metrics }) => Number(metrics[measure.metric]) === Infinity))
        throw new NotEnoughData("it has no value that a double can hold");
      return trusted(estimateOf(sample, measure));
    },
    range,
    moved: ([sample], _, target) => [scaledTo(sample, measure, target)],
    tampering: measure.statistic === "percent" ? "The answers are changed" : "The trials are scaled",
  };
}

function aRatio(
  metric: string,
  of: "totals" | "median",
  solver: string,
  against: string,
  has: Selected["has"],
): Subject {
  const isWanted = (sample: Sample): boolean =>
    [solver, against].includes(sample.solver) && has({ at: sample.at, solver });
  return {
    measure: { metric, statistic: "mean" },
    casesIn: (all) => [
      {
        name: `${of === "totals" ? "total" : "median ratio of"} ${metric.replaceAll("_", " ")}, ${solver} / ${against}`,
        samples: all.filter(isWanted),
      },
    ],
    estimate: (samples) => trusted(pairedRatio(pairUp(samples, solver, against), metric, of)),
    range: [0, Infinity],
    moved(samples, from, target) {
      // No factor moves a ratio of 0, of infinity or of two zeros, so there every value is first made 1.
      const hasSize = samples.some(({ trials }) => trials.some((trial) => metricOf(trial, metric)));
      const canScale = hasSize && from > 0 && from < Infinity;
      const factorOf = (sample: Sample): number => (sample.solver === solver ? target / (canScale ? from : 1) : 1);
      return samples.map((sample) => changed(sample, metric, (value) => (canScale ? value : 1) * factorOf(sample)));
    },
    tampering: `The trials of "${solver}" are scaled`,
  };
}

export function subjectOf(spec: ClaimSpec, design: Design, cells: readonly Cell[], fits: readonly Fit[]): Subject {
  const { of, where } = spec;
  const { arms, statistics = [] } = design;
  const hasRivals = arms.length > 1;
  const fit = fits.find(({ name }) => name === of);
  if (fit) return aFit(fit, spec, hasRivals);
  const named = statistics.filter(
    (measure) => measure.metric === of || measureName(measure) === String(of).replaceAll("_", " "),
  );
  if (named.length > 1) throw new InputError(`of: "${of}" could be ${named.map(measureName).join(" or ")}; say which`);
  if (typeof of === "string" && named.length === 0)
    throw unknownName("fit or statistic", of, [
      ...fits.map(({ name }) => name),
      ...statistics.map(({ metric }) => metric),
    ]);
  const { metric, statistic, solver, against }: Exclude<typeof of, string> = typeof of === "string" ? named[0] : of;
  const { has } = selected(where, cells);
  const own = solver && solverIn(arms, solver);
  if (against === undefined) {
    const measure = statistic ? { metric, statistic } : usualMeasure(design, metric);
    const name = (sample: Sample): string =>
      nameOfPlace(hasRivals ? sample.solver : undefined, sample.at, axesOf(cells).varying);
    return aStatistic(measure, rangeOf(measure, arms), (one) => has(one) && (own ?? one.solver) === one.solver, name);
  }
  const under = solverIn(arms, against);
  const over = arms.map(labelOf).filter((label) => label !== under && label === (own ?? label));
  if (over.length !== 1) throw new InputError("of: a ratio needs a solver, and another one to set it against");
  if (statistic && statistic !== "median")
    throw new InputError(
      "of: a ratio is of the solvers' totals, or with statistic: median that of the median instance",
    );
  return aRatio(metric, statistic ?? "totals", over[0], under, has);
}
