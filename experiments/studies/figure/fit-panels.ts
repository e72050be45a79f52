// The panels for a study's fits, and for its paired ratios.
import type { Cell } from "../../../harness/types/experiment.ts";
import type { Panel, Scale } from "../../../harness/types/figure.ts";
import type { Data, Summary } from "../../../harness/types/summary.ts";
import { M_PER_N } from "../../common/ratio.ts";
import { curves, measureName, ratioPanels, select } from "../../common/views.ts";
import { heldAlong } from "../cells.ts";
import type { Paired } from "../paired.ts";
import { withInterval } from "../replication/fit-table.ts";
import { type Fit, fittedCurves } from "../replication/fits.ts";
import { nameOfPlace } from "../replication/selection.ts";

/** With more curves than this, their fitted values are left to the table. */
const MOST_QUOTED = 3;
const AXIS_TITLES: Record<string, string> = { [M_PER_N]: "clauses per variable, m/n" };

export function axisTitle(key: string): string {
  return AXIS_TITLES[key] ?? key;
}

/** The solver is named where there are several, or nothing else to name. */
export function seriesBy(keys: readonly string[], hasRivals: boolean): (row: Pick<Summary, "solver" | "at">) => string {
  return ({ solver, at }) => nameOfPlace(hasRivals || keys.length === 0 ? solver : undefined, at, keys);
}

export function alongKey(key: string): (row: Pick<Summary, "at">) => number | string {
  return ({ at }) => (typeof at[key] === "number" ? at[key] : String(at[key] ?? ""));
}

/** The fit over its data, on the axes on which its form is straight. */
export function fitPanel(fit: Fit, { rows, samples }: Data, hasRivals: boolean): Panel {
  const { name, form, measure, along, held } = fit;
  const series = seriesBy(held, hasRivals);
  const own = select(rows, { metric: measure.metric, statistic: measure.statistic }).filter(fit.has);
  const fitted = fittedCurves(fit, samples).flatMap(({ result, ...place }) =>
    result ? [{ ...result, series: series(place) }] : [],
  );
  const quoted = fitted.map((one) => `${name} = ${withInterval(one)}${fitted.length > 1 ? ` for ${one.series}` : ""}`);
  const panel = curves(own, {
    title: "",
    note: fitted.length > MOST_QUOTED ? undefined : quoted,
    x: axisTitle(along),
    along,
    y: measureName(measure),
    xScale: form.type === "power" ? "log2" : "linear",
    yScale: form.type === "power" || form.type === "exponential" ? "log2" : "linear",
    series,
  });
  if (form.type === "crossing" || form.type === "peak") {
    const places = fitted.map(({ series, measured, low, high, curve: { xs } }) => ({
      series,
      x: measured,
      low: Math.max(low, xs[0]),
      high: Math.min(high, xs[xs.length - 1]),
    }));
    return {
      ...panel,
      places,
      level: form.type === "crossing" ? form.at : undefined,
      footnote: "Upright lines: fitted places",
    };
  }
  const lines = fitted.flatMap(({ series, line = [], curve }) =>
    line.map(({ measured, low, high }, i) => ({ series, x: curve.xs[i], y: measured, low, high })),
  );
  return { ...panel, mark: "dots", fitted: lines };
}

/** The fitted values against the last parameter that was held; or their ratios to the published ones. */
export function fitValuesPanel({ name, held }: Fit, { rows }: Data, hasRivals: boolean, asRatio: boolean): Panel {
  const x = held.at(-1);
  const axes = {
    x: x ? axisTitle(x) : "solver",
    along: x ? alongKey(x) : ({ solver }: Summary): string => solver,
    series: seriesBy(held.slice(0, -1), hasRivals),
  };
  const own = select(rows, { metric: name }).map((row) => ({ ...row, capped: 0 }));
  if (asRatio) return { ...ratioPanels([["", own]], axes)[0], y: `${name}, measured ÷ published`, mark: "dots" };
  return curves(own, { ...axes, title: "", y: name, yScale: "linear", mark: "dots" });
}

/** Each other solver's total over the first one's, cell by cell. */
export function pairedPanel(
  ratios: readonly Paired[],
  first: string,
  metric: string,
  cells: readonly Cell[],
  x: string,
): Panel {
  const own = ratios.filter((one) => one.metric === metric && one.bound !== "none");
  const solvers = [...new Set(own.map(({ solver }) => solver))];
  const series = seriesBy(heldAlong(cells, x), solvers.length > 1);
  const points = own.flatMap(({ at, solver, total: { measured, low, high, isTrusted }, bound }) =>
    at
      ? [
          {
            series: series({ solver, at }),
            x: alongKey(x)({ at }),
            y: measured,
            ...(isTrusted && { low, high }),
            capped: bound === "at least",
          },
        ]
      : [],
  );
  const ends = points.flatMap(({ y = 1 }) => (y > 0 && y < Infinity ? y : []));
  const yScale: Scale = Math.max(1, ...ends) > 5 * Math.min(1, ...ends) ? "log2" : "linear";
  const note = own.some(({ bound }) => bound === "at most")
    ? `Where ${first} gave no answer, the ratio is an upper bound`
    : undefined;
  const title = `${solvers.length === 1 ? solvers[0] : "Each solver"} against ${first}`;
  return { title, note, x: axisTitle(x), y: `ratio of total ${metric.replaceAll("_", " ")}`, yScale, level: 1, points };
}
