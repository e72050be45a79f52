// Makes an experiment of a study's design.

import { group } from "d3-array";
import { InputError, unknownName, within } from "../../cnf/errors.ts";
import { readWidth } from "../../harness/files/length.ts";
import { declaredBy, labelOf } from "../../harness/trials/arms.ts";
import { ANSWER_METRICS, FILE, USAGE_METRICS } from "../../harness/trials/trial.ts";
import type { Arm, Experiment, Measure } from "../../harness/types/experiment.ts";
import type { Style } from "../../harness/types/figure.ts";
import type { Table } from "../../harness/types/findings.ts";
import type { Published } from "../../harness/types/published.ts";
import type { Data } from "../../harness/types/summary.ts";
import { metricsOfSolver } from "../../solvers/index.ts";
import { ALIASES } from "../common/ratio.ts";
import { measureName, pivot, solverAndMeasure } from "../common/views.ts";
import { papers } from "../index.ts";
import { axesOf, cellsOf, varyingBeside } from "./cells.ts";
import type { Design } from "./design.ts";
import { baseOf, inheritedMeasures, inheritedNumbers } from "./extending.ts";
import { figureOf, panelsOfMetrics } from "./figure/figure.ts";
import { curveAxes, MOST_FILES_NAMED, measureIn, metricIn } from "./figure/panels.ts";
import { pairedFile, pairedRatios, pairedSentences } from "./paired.ts";
import { claimsOf } from "./replication/claims.ts";
import { fitRemarks, fitTable } from "./replication/fit-table.ts";
import { fitRows, fitsOf } from "./replication/fits.ts";
import { racesOf, standingsFiles, standingsTables, timeLimitOf } from "./standings.ts";

/** Up to this many trials on files are printed one by one. answers.csv always has them all. */
const MOST_ANSWERS_SHOWN = 30;

function checkMetric(field: string, metric: string, arms: readonly Arm[]): void {
  const known = new Set<string>();
  for (const arm of arms) {
    const declared = declaredBy(arm);
    // A program may report any counter, and so may a plug-in that lists none.
    if (!declared || (arm.kind !== "builtin" && declared.metrics.length === 0)) return;
    const answers = declared.anyProblem ? ["weight"] : arm.kind === "builtin" ? [] : ["models"];
    for (const name of [...metricsOfSolver(declared), ...answers, "seconds", ...USAGE_METRICS]) known.add(name);
  }
  if (!known.has(metric)) throw new InputError(`${field}: ${unknownName("metric", metric, [...known]).message}`);
}

/** A statistic would round a count, so a study of files also lists its answers as they are. */
function answers({ samples }: Data): string[][] {
  const trials = samples.map(({ trials: [trial] }) => trial);
  const metrics = ANSWER_METRICS.filter((metric) => trials.some((trial) => metric in trial.metrics));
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
    const answered = own.flatMap(({ trials }) => trials).filter(({ status }) => status === "ok");
    const wanted = [...new Set(metrics)].filter((metric) => metric !== "seconds");
    const lacking = wanted.filter(
      (metric) => !own.some(({ trials }) => trials.some((trial) => metric in trial.metrics)),
    );
    const gaps = wanted
      .filter((metric) => !lacking.includes(metric))
      .map((metric) => ({ metric, count: answered.filter((trial) => !(metric in trial.metrics)).length }))
      .filter(({ count }) => count > 0);
    return [
      ...(lacking.length > 0 ? [`${solver} does not report ${lacking.join(" or ")}.`] : []),
      ...gaps.map(
        ({ metric, count }) =>
          `${solver} has no ${metric} in ${count} of its answered trials, which its statistics leave out.`,
      ),
    ];
  });
}

/** The statistics that the study asks for or inherits, and those that its fits, claims and curves need. */
function measuresOf(
  design: Design,
  needed: readonly Measure[],
  base?: Experiment,
): { given: Measure[]; measures: Measure[] } {
  const { statistics, arms } = design;
  const figure = panelsOfMetrics(design);
  for (const [i, { metric }] of (statistics ?? []).entries()) checkMetric(`statistics[${i}].metric`, metric, arms);
  for (const spec of figure) checkMetric("figure.y", metricIn(spec) ?? "seconds", arms);
  const byDefault: Measure[] = needed.length > 0 ? [...needed] : [{ metric: "seconds", statistic: "mean" }];
  const given: Measure[] = statistics ?? (base ? inheritedMeasures(base, arms) : byDefault);
  const ofCurves = figure
    .filter(({ type = "curves" }) => ["curves", "ratio", "paired"].includes(type))
    .map((spec) => measureIn(spec, given));
  const measures = [...given, ...needed, ...ofCurves];
  const isFirst = (measure: Measure, i: number): boolean =>
    !measures.slice(0, i).some((other) => measureName(other) === measureName(measure) && !other.arms && !other.at);
  return { given, measures: measures.filter(isFirst) };
}

/** A study's numbers and claims are never counted with those of our own papers. */
function paperOf({ paper }: Design): string {
  return papers.some(({ name }) => name === paper) ? `${paper} (own study)` : (paper ?? "Own studies");
}

function styleOf({ style }: Design): Style | undefined {
  const width = style?.width;
  return style && { ...style, width: width === undefined ? undefined : within("style.width", () => readWidth(width)) };
}

export function experimentOf(design: Design, home: string): Experiment {
  const { name, file, arms, statistics } = design;
  const figure = panelsOfMetrics(design);
  const base = design.extends ? baseOf(design.extends) : undefined;
  const cells = cellsOf(design);
  const onFiles = cells[0].generator === FILE;
  const fits = fitsOf(design, cells);
  const claims = claimsOf(design, cells, fits);
  for (const [i, { measure }] of fits.entries()) checkMetric(`fits[${i}].metric`, measure.metric, arms);
  for (const [i, { measure }] of claims.entries()) checkMetric(`claims[${i}].of`, measure.metric, arms);
  const { given, measures } = measuresOf(
    design,
    [...fits, ...claims].map(({ measure }) => measure),
    base,
  );
  const isOurs = arms.every(({ kind = "builtin", version }) => kind === "builtin" && !version);
  const [ours, theirs] = [isOurs ? "dplab" : "measured", base || design.paper ? "paper" : "given"];
  const changed = Object.keys(Object.assign({}, design.parameters, ...(design.listed ?? [])));
  const published = (): Published[] => [...design.numbers, ...(base ? inheritedNumbers(base, arms, changed) : [])];
  const { x } = curveAxes(
    figure.find(({ type = "curves" }) => type === "curves"),
    cells,
  );
  const ranked = onFiles || timeLimitOf(arms) !== undefined;
  const listsRows = !onFiles || (statistics !== undefined && cells.length <= MOST_FILES_NAMED);
  const layout = {
    caption: `${base?.title ?? design.generator ?? "Files"}.`,
    by: design.listed ? [...new Set([...axesOf(cells).varying, x])] : [...varyingBeside(cells, x), x],
    column: solverAndMeasure,
    ours,
    theirs,
  };

  const first = labelOf(arms[0]);
  const reported = [...new Set(measures.filter(({ value }) => !value).map(({ metric }) => metric))];
  const costs = listsRows ? reported.filter((metric) => !ANSWER_METRICS.includes(metric)) : [];
  let paired: { data: Data; ratios: ReturnType<typeof pairedRatios> } | undefined;
  const ratiosIn = (data: Data): ReturnType<typeof pairedRatios> => {
    if (paired?.data !== data) paired = { data, ratios: pairedRatios(data.samples, first, costs) };
    return paired.ratios;
  };
  return {
    name,
    title: design.title ?? name,
    paper: paperOf(design),
    study: { file, home, design, hasPaper: design.paper !== undefined },
    style: styleOf(design),
    claims,
    cells,
    aliases: ALIASES,
    measures,
    published,
    derive: ({ samples }) => fits.flatMap((fit) => fitRows(fit, samples, design.numbers)),
    tables: (data) => [
      ...(onFiles ? [answerTable(data)] : []),
      ...(listsRows
        ? [
            pivot(
              data.rows.filter(({ statistic }) => statistic !== "fit"),
              layout,
            ),
          ]
        : []),
      ...fits.map((fit) => fitTable(fit, data.samples, data.rows, theirs)),
      ...(ranked ? standingsTables(racesOf(data), arms) : []),
    ],
    files: (data) => ({
      ...(onFiles && { "answers.csv": answers(data) }),
      ...(ranked && standingsFiles(racesOf(data), arms)),
      ...(ratiosIn(data).length > 0 && { "paired.csv": pairedFile(ratiosIn(data), first) }),
    }),
    figure: figureOf(
      { design, cells, given, fits, base, ratiosIn },
      { measuredAs: ours, publishedAs: theirs === "paper" ? "published" : theirs },
    ),
    remarks: (data) => [
      ...unreported(data, [...reported, ...figure.flatMap((spec) => metricIn(spec) ?? [])]),
      ...(onFiles && data.samples.length > MOST_ANSWERS_SHOWN
        ? ["Each file's answers are in answers.csv, and its statistics in summary.csv."]
        : []),
      ...fits.flatMap((fit) => fitRemarks(fit, data.samples, data.rows)),
      ...pairedSentences(ratiosIn(data), first),
    ],
  };
}
