// A study's fits: one for each solver, and each value of the parameters that are held while the fit's own changes.

import { group, sum } from "d3-array";
import { InputError, within } from "../../../cnf/errors.ts";
import type { Values } from "../../../cnf/options.ts";
import { type Curve, curveOf } from "../../../harness/fitting/curve.ts";
import { compareFit, type Fitted, type Form, fitCurve } from "../../../harness/fitting/fit.ts";
import { NotEnoughData } from "../../../harness/statistics/rules.ts";
import { publishedFor, rowFrom } from "../../../harness/statistics/samples.ts";
import { matches } from "../../../harness/trials/plan.ts";
import { capped } from "../../../harness/trials/status.ts";
import type { Cell, Measure } from "../../../harness/types/experiment.ts";
import type { Published } from "../../../harness/types/published.ts";
import type { Sample, Summary } from "../../../harness/types/summary.ts";
import { headingOf } from "../../common/ratio.ts";
import { heldAlong, placeOfCell } from "../cells.ts";
import type { Design } from "../design.ts";
import type { FitSpec } from "../schema.ts";
import { keyIn, nameOfPlace, type Selected, selected } from "./selection.ts";

export interface Fit extends Selected {
  name: string;
  form: Form;
  measure: Measure;
  along: string;
  held: string[];
}

/** One curve of a fit. It has either a result, or the reason why there is none. */
export interface FittedCurve {
  at: Values;
  solver: string;
  samples: Sample[];
  result?: Fitted & { curve: Curve };
  obstacle?: string;
}

function formOf({ type, at }: FitSpec): Form {
  if (type === "crossing" && at !== undefined) return { type, at };
  if (type === "crossing" || at !== undefined)
    throw new InputError("a crossing needs its level as at, and no other fit takes one");
  return { type };
}

/** The statistic that the study takes of a metric where none is named. */
export function usualMeasure({ statistics = [] }: Design, metric: string): Measure {
  return (
    statistics.find((one) => one.metric === metric) ?? {
      metric,
      statistic: metric === "satisfiable" ? "percent" : "mean",
    }
  );
}

function fitOf(spec: FitSpec, design: Design, all: readonly Cell[]): Fit {
  const { name, metric, statistic = usualMeasure(design, metric).statistic } = spec;
  const { cells, has } = selected(spec.where, all);
  const along = within("along", () => keyIn(all, spec.along));
  const held = heldAlong(cells, along);
  const places = cells.map(placeOfCell);
  if (places.some((at) => typeof at[along] !== "number")) throw new InputError(`along: ${spec.along} is not a number`);
  if (places.every((at) => at[along] === places[0][along]))
    throw new InputError(`along: ${spec.along} has only one value`);
  // Two ratios may round to the same m, and are then the same formulas.
  const curves = group(cells, (cell) => nameOfPlace(undefined, placeOfCell(cell), [...held, along]));
  const [crowded] =
    [...curves].find(([, own]) => own.some(({ parameters }) => !matches(parameters, own[0].parameters))) ?? [];
  if (crowded) throw new InputError(`several cells have ${crowded}; pick one with where`);
  return { name, form: formOf(spec), measure: { metric, statistic }, along, held, cells, has };
}

export function fitsOf(design: Design, cells: readonly Cell[]): Fit[] {
  const { fits = [], statistics = [] } = design;
  return fits.map((spec, i) =>
    within(`fits[${i}]`, () => {
      const taken = [
        ...fits.slice(0, i).map(({ name }) => name),
        ...[...fits, ...statistics].map(({ metric }) => metric),
      ];
      if (taken.includes(spec.name)) throw new InputError(`name: "${spec.name}" is already that of a fit or a metric`);
      return fitOf(spec, design, cells);
    }),
  );
}

export function attempted(
  fit: Fit,
  samples: readonly Sample[],
  fitWith: typeof fitCurve = fitCurve,
): Pick<FittedCurve, "result" | "obstacle"> {
  const headed = (text?: string): string | undefined => text?.replaceAll(fit.along, headingOf(fit.along));
  try {
    const curve = curveOf(samples, fit.measure, fit.along);
    const fitted = fitWith(fit.form, curve);
    return { result: { ...fitted, caveat: headed(fitted.caveat), curve } };
  } catch (error) {
    if (!(error instanceof NotEnoughData)) throw error;
    return { obstacle: headed(error.message) };
  }
}

/** The summary, the table, the figure and the claims all ask for them. */
const known = new WeakMap<readonly Sample[], Map<Fit, FittedCurve[]>>();

export function fittedCurves(fit: Fit, all: readonly Sample[]): FittedCurve[] {
  const byFit = known.get(all) ?? new Map<Fit, FittedCurve[]>();
  known.set(all, byFit);
  const make = (): FittedCurve[] =>
    [...group(all.filter(fit.has), ({ at, solver }) => nameOfPlace(solver, at, fit.held)).values()].map((own) => {
      const samples = [...new Map(own.map((sample) => [sample.at[fit.along], sample])).values()];
      const at = Object.fromEntries(fit.held.map((key) => [key, own[0].at[key]]));
      return { at, solver: own[0].solver, samples, ...attempted(fit, samples) };
    });
  byFit.set(fit, byFit.get(fit) ?? make());
  return byFit.get(fit) as FittedCurve[];
}

export function fitRows(fit: Fit, all: readonly Sample[], published: readonly Published[]): Summary[] {
  return fittedCurves(fit, all).flatMap(({ at, solver, samples, result }) => {
    if (!result) return [];
    const about = { solver, metric: fit.name, statistic: "fit" } as const;
    const theirs = publishedFor(published, at, about);
    const stopped = sum(samples, ({ trials }) => trials.filter(capped).length);
    return [{ at, ...about, capped: stopped, ...rowFrom(result), ...(theirs && compareFit(result, theirs)) }];
  });
}
