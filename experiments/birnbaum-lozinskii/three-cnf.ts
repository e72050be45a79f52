// Table 8 and Figure 3, and section 5's contrast between counting and satisfiability.

import type { Experiment } from "../../harness/types/experiment.ts";
import type { Panel } from "../../harness/types/figure.ts";
import type { Data, Summary } from "../../harness/types/summary.ts";
import { allOf, peaksWithin, rowsOf } from "../common/claims.ts";
import { publishedColumns } from "../common/published.ts";
import { curves, pivot, ratioPanels, select, solverAndMeasure } from "../common/views.ts";
import { CDP_TO_THE_END, columnName, INSTANCES_3CNF, PAPER, published, RATIOS, threeCnfCell } from "./cells.ts";
import { GREATEST_FOR_MEDIAN } from "./explanations.ts";

const COLUMNS = [20, 40, 50];
const RATIO_AXIS = { x: "clauses per variable, m/n", along: "m_per_n" };

function curveName(row: Summary): string {
  return `${columnName(row)}, ${row.statistic === "max" ? `greatest of ${row.instances}` : "median"}`;
}

function greatestOf({ attempts }: Data): Summary[] {
  return attempts.flatMap((result) => (result.attempt.control ? [] : result.rows));
}

/** The medians, and for n = 50 the greatest values too. The published column stands with the curve that it follows. */
function callsPanel(data: Data): Panel {
  const greatest = greatestOf(data);
  const medians = data.rows.map((row) => (row.explanation ? { ...row, published: undefined } : row));
  return curves(
    [...medians.filter((row) => !row.explanation), ...greatest, ...medians.filter((row) => row.explanation)],
    {
      title: "",
      ...RATIO_AXIS,
      note: greatest.length > 0 ? "The paper's “medians” for n = 50 follow our greatest values" : undefined,
      y: "calls",
      yScale: "log2",
      series: curveName,
    },
  );
}

const medians: Omit<Experiment, "name" | "title"> = {
  paper: PAPER,
  notes: [
    "CDP runs without the hand-over to inclusion-exclusion here (small = 0).",
    "The paper gives all three columns as medians. The experiment readings tries other accounts of n = 50.",
  ],
  cells: COLUMNS.flatMap((n) => RATIOS.map((ratio) => threeCnfCell(n, ratio))),
  measures: [{ metric: "calls", statistic: "median" }],
  published: (read) =>
    publishedColumns(
      published(read, "table8"),
      ["n", "m"],
      [["median_calls", "cdp", "calls", "median"]],
      INSTANCES_3CNF,
    ),
  tables: ({ rows }) => [
    pivot(rows, {
      caption: "Median number of recursive calls, by clauses per variable.",
      by: ["m_per_n"],
      column: columnName,
    }),
  ],
  explanations: [GREATEST_FOR_MEDIAN],
  figure: (data) => [callsPanel(data)],
};

export const table8: Experiment = {
  ...medians,
  name: "table8",
  title: "Table 8: calls of CDP on random 3-CNF",
  figure: (data) => [
    callsPanel(data),
    ...ratioPanels(
      [
        ["Against the paper, as printed", data.rows],
        ["With the greatest for n = 50, on a fresh seed", greatestOf(data)],
      ],
      { ...RATIO_AXIS, series: curveName },
    ),
  ],
  claims: [
    {
      source: "section 5",
      text: "Counting 3-CNF is hardest at m/n = 1.2 (read as: within one step of the grid, for every n).",
      test: (data) => allOf(COLUMNS.map((n) => peaksWithin(`n = ${n} peaks`, rowsOf(data, { n }), "m_per_n", 1, 1.4))),
    },
  ],
};

export const figure3: Experiment = {
  ...medians,
  name: "figure3",
  title: "Figure 3: calls of CDP on random 3-CNF",
  scored: false,
};

export const satVsCount: Experiment = {
  name: "sat-vs-count",
  title: "Deciding against counting, on the same 3-CNFs with 50 variables",
  paper: PAPER,
  cells: [...RATIOS, 3.4, 3.7, 4.3, 4.6, 5.5]
    .sort((a, b) => a - b)
    .map((ratio) => threeCnfCell(50, ratio, [{ solver: "dpp" }, CDP_TO_THE_END])),
  measures: [
    { metric: "calls", statistic: "median" },
    { metric: "satisfiable", statistic: "percent", arms: ["dpp"] },
  ],
  tables: ({ rows }) => [
    pivot(rows, { caption: "By clauses per variable.", by: ["m_per_n"], column: solverAndMeasure }),
  ],
  figure: ({ rows }) => [
    curves(select(rows, { metric: "calls" }), { title: "Work", ...RATIO_AXIS, y: "median calls", yScale: "log2" }),
    curves(select(rows, { metric: "satisfiable" }), {
      title: "Share satisfiable",
      ...RATIO_AXIS,
      y: "% satisfiable",
      yScale: "linear",
    }),
  ],
  claims: [
    {
      source: "section 5",
      text: "From deciding to counting, the hardest ratio shifts left, from 4.3 to 1.2 (each read as: within one step of the grid).",
      test: (data) =>
        allOf([
          peaksWithin("DPP peaks", rowsOf(data, { solver: "dpp", metric: "calls" }), "m_per_n", 4, 4.6),
          peaksWithin("CDP peaks", rowsOf(data, { solver: "cdp", metric: "calls" }), "m_per_n", 1, 1.4),
        ]),
    },
  ],
};
