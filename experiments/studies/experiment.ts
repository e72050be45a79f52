// Makes an experiment of a study's design.

import { group } from "d3-array";
import { InputError, unknownName } from "../../cnf/errors.ts";
import { DECIMAL_METRICS, FILE } from "../../harness/running/trial.ts";
import type { Arm, Experiment, Measure } from "../../harness/types/experiment.ts";
import type { Table } from "../../harness/types/findings.ts";
import type { Data } from "../../harness/types/summary.ts";
import { metricsOfSolver } from "../../solvers/index.ts";
import { measureName, pivot, solverAndMeasure } from "../common/views.ts";
import { cellsOf } from "./cells.ts";
import type { Design } from "./design.ts";
import { curveAxes, MOST_FILES_NAMED, measureIn, metricIn, painter } from "./panels.ts";
import type { PanelWish } from "./schema.ts";
import { racesOf, standingsFiles, standingsTables } from "./standings.ts";

/** Up to this many trials on files are printed one by one. answers.csv always has them all. */
const MOST_ANSWERS_SHOWN = 30;

function checkMetric(field: string, metric: string, arms: readonly Arm[]): void {
  // An external solver may report any counter.
  if (arms.some(({ command }) => command)) return;
  const known = [...new Set([...arms.flatMap(({ solver }) => metricsOfSolver(solver)), "seconds"])];
  if (!known.includes(metric)) throw new InputError(`${field}: ${unknownName("metric", metric, known).message}`);
}

/** A statistic would round a count, so a study of files also lists its answers as they are. */
function answers({ samples }: Data): string[][] {
  const trials = samples.map(({ trials: [trial] }) => trial);
  const metrics = ["satisfiable", ...DECIMAL_METRICS].filter((metric) =>
    trials.some((trial) => metric in trial.metrics),
  );
  const rows = samples.map(({ at, solver }, i) => {
    const { status, seconds, metrics: values } = trials[i];
    return [at.file, solver, status, seconds, ...metrics.map((metric) => values[metric] ?? "")].map(String);
  });
  return [["file", "solver", "status", "seconds", ...metrics], ...rows];
}

function answerTable(data: Data): Table {
  const [header, ...rows] = answers(data);
  const groups = [header.slice(0, 2), header.slice(2)].map((columns) => ({ title: "", columns }));
  return { caption: "Answers.", groups, rows: rows.length > MOST_ANSWERS_SHOWN ? [] : rows };
}

function unreported({ samples }: Data, metrics: readonly string[]): string[] {
  return [...group(samples, ({ solver }) => solver)].flatMap(([solver, own]) => {
    const reports = (metric: string): boolean =>
      own.some(({ trials }) => trials.some((trial) => metric in trial.metrics));
    const lacking = [...new Set(metrics)].filter((metric) => metric !== "seconds" && !reports(metric));
    return lacking.length > 0 ? [`${solver} does not report ${lacking.join(" or ")}.`] : [];
  });
}

export function experimentOf(design: Design, home: string): Experiment {
  const { name, file, arms, force, statistics } = design;
  const cells = cellsOf(design);
  const onFiles = cells[0].generator === FILE;
  const given: Measure[] = statistics ?? [{ metric: "seconds", statistic: "mean" }];
  const races: PanelWish[] = arms.length > 1 ? [{ type: "cactus" }, { type: "scatter" }] : [{ type: "cactus" }];
  const wishes = design.figure ?? (onFiles ? races : [{}]);
  const ofCurves = wishes.filter(({ type = "curves" }) => type === "curves");
  for (const [i, { metric }] of given.entries()) checkMetric(`statistics[${i}].metric`, metric, arms);
  for (const wish of wishes) checkMetric("figure.y", metricIn(wish) ?? "seconds", arms);
  const all = [...given, ...ofCurves.map((wish) => measureIn(wish, given))];
  const measures = [...new Map(all.map((measure) => [measureName(measure), measure])).values()];
  const painters = wishes.map((wish) => painter(wish, arms, cells, given));
  const { x, others } = curveAxes(ofCurves[0], cells);
  const ranked = onFiles || arms.some(({ limits }) => limits?.seconds !== undefined);
  const listsRows = !onFiles || (statistics !== undefined && cells.length <= MOST_FILES_NAMED);
  const caption = `${design.generator ?? "Files"}.`;
  return {
    name,
    title: design.title ?? name,
    paper: "Own studies",
    study: { file, home, force, design },
    cells,
    measures,
    published: () => design.numbers,
    tables: (data) => [
      ...(onFiles ? [answerTable(data)] : []),
      ...(listsRows
        ? [pivot(data.rows, { caption, by: [...others, x], column: solverAndMeasure, theirs: "given" })]
        : []),
      ...(ranked ? standingsTables(racesOf(data), arms) : []),
    ],
    files: (data) => ({
      ...(onFiles && { "answers.csv": answers(data) }),
      ...(ranked && standingsFiles(racesOf(data), arms)),
    }),
    figure: (data) => painters.flatMap((paint) => paint(data)),
    remarks: (data) => [
      ...unreported(data, [...measures.map(({ metric }) => metric), ...wishes.flatMap((wish) => metricIn(wish) ?? [])]),
      ...(onFiles && data.samples.length > MOST_ANSWERS_SHOWN
        ? ["Each file's answers are in answers.csv, and its statistics in summary.csv."]
        : []),
    ],
  };
}
