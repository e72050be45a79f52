// Section 6.1, Figure 8, whose data do not survive.

import { over } from "../../../harness/estimating/combine.ts";
import { above, allOf } from "../../../harness/statistics/rules.ts";
import { shown } from "../../../harness/statistics/wording.ts";
import type { Experiment } from "../../../harness/types/experiment.ts";
import { replaced, tied } from "../../common/controls.ts";
import { totalRatio } from "../../common/lookup.ts";
import { sized, steps } from "../../common/sizes.ts";
import { curves, select } from "../../common/views.ts";
import {
  bdrDp,
  counterTable,
  DP,
  DR,
  FULL,
  meanOf,
  PAPER,
  raced,
  SECONDS,
  slower,
  slowerInTurn,
  timePanel,
  timeTable,
} from "../common.ts";

const FIGURE8_NS = [50, 100, 150];

export const drFigure8: Experiment = {
  name: "dr-figure8",
  title: "Figure 8: DP-backtracking, DR and BDR-DP on uniform 3-CNF",
  paper: PAPER,
  notes: ["The paper's data for this figure do not survive, and it gives no sizes for (b)."],
  cells: [
    ...steps(20, 120, 20).map((m) => ({
      generator: "uniform",
      parameters: { n: 20, m },
      labels: { part: "a" },
      arms: [DP, DR, bdrDp(3)],
      // DR is so much slower that a few instances show it.
      ...sized(m * 2e-4, 3, FULL / 4),
    })),
    ...FIGURE8_NS.flatMap((n) =>
      [3.6, 4, 4.3, 4.6, 5].map((ratio) => ({
        generator: "uniform",
        parameters: { n, m: Math.round(ratio * n) },
        labels: { part: "b", m_per_n: ratio },
        arms: [
          // The smallest formulas cost little, and their short times are the noisiest.
          ...raced(n === 50 ? 1 : 1 / 2, [DP, bdrDp(3), ...(ratio === 4.3 ? [{ solver: "backjumping" }] : [])]),
          ...(n === 50 ? [{ ...DP, label: "dp without heuristic", options: { heuristic: false } }] : []),
        ],
        ...sized(2e-5 * 2 ** (n / 15), 2, FULL),
      })),
    ),
  ],
  measures: [SECONDS, meanOf("dead_ends"), meanOf("new_clauses")],
  tables: ({ rows }) => [
    counterTable(select(rows, { part: "a" }), "(a) 20 variables.", ["m"]),
    timeTable(select(rows, { part: "a" }), ["m"]),
    counterTable(select(rows, { part: "b" }), "(b) Around the crossover.", ["n", "m"]),
    timeTable(select(rows, { part: "b" }), ["n", "m"]),
  ],
  figure: ({ rows }) => [
    timePanel("(a) n = 20", select(rows, { part: "a" })),
    curves(
      select(rows, { part: "b", metric: "seconds" }).filter(({ solver }) => ["dp", "bdr3-dp"].includes(solver)),
      {
        title: "(b) BDR-DP and DP-backtracking",
        x: "clauses per variable, m/n",
        along: "m_per_n",
        y: "mean seconds",
        yScale: "log",
        series: ({ solver, at }) => `${solver}, n = ${at.n}`,
      },
    ),
  ],
  claims: [
    {
      source: "section 6.1",
      text: "On 3-CNF, DP-backtracking significantly outperforms DR (read as: twice as fast).",
      control: tied("dp", "dr"),
      test: (data) => slower(data, { part: "a" }, "", "dr", "dp", 2),
    },
    {
      source: "sections 1 and 6.1",
      text: "On uniform 3-CNF, BDR-DP with bound 3 outperforms DP-backtracking in time (read as: in total, at each size).",
      test: (data) => ({
        ...allOf(FIGURE8_NS.map((n) => slowerInTurn(data, { n }, `n = ${n}: `, "dp", "bdr3-dp"))),
        figures: Object.fromEntries(
          FIGURE8_NS.map((n) => [n, totalRatio(data, { n }, "cpu_seconds", "bdr3-dp", "dp").measured]),
        ),
      }),
      control: tied("dp", "bdr3-dp"),
    },
    {
      source: "sections 1 and 6.1",
      text: "On uniform 3-CNF, BDR-DP with bound 3 outperforms DP-backtracking in dead ends (read as: in total, at each size).",
      test: (data) =>
        allOf(
          FIGURE8_NS.map((n) =>
            above(`n = ${n}: dp / bdr3-dp =`, totalRatio(data, { n }, "dead_ends", "dp", "bdr3-dp"), 1),
          ),
        ),
      control: tied("dp", "bdr3-dp"),
    },
    {
      source: "section 1",
      text: "On uniform 3-CNF, BDR-DP outperforms DR (read as: in total time, with the 20 variables that DR can do).",
      test: (data) => slower(data, { part: "a" }, "", "dr", "bdr3-dp"),
      control: tied("dr", "bdr3-dp"),
    },
    {
      source: "section 6.1",
      text: "On larger problems BDR-DP gains on DP-backtracking.",
      test: (data) => {
        const [small, large] = [50, 150].map((n) => totalRatio(data, { n }, "cpu_seconds", "dp", "bdr3-dp"));
        return above(
          `time dp / bdr3-dp goes from ${shown(small.measured)} at n = 50 to ${shown(large.measured)} at n = 150, a factor of`,
          over(large, small),
          1,
        );
      },
      control: replaced("The formulas of 150 variables are replaced by those of 50.", ({ at, solver }) =>
        at.n === 150 ? [{ n: 50, m_per_n: at.m_per_n, solver }] : [],
      ),
    },
    {
      source: "section 6",
      text: "The 2-literal clause heuristic significantly outperforms plain DP-backtracking (read as: half the dead ends).",
      control: tied("dp", "dp without heuristic"),
      test: (data) =>
        above("n = 50: dead ends without / with =", totalRatio(data, {}, "dead_ends", "dp without heuristic", "dp"), 2),
    },
    {
      source: "section 6.3",
      text: "On uniform problems BDR-DP is more efficient than backjumping, although not significantly (read as: in total time, at each size).",
      control: tied("backjumping", "bdr3-dp"),
      test: (data) => allOf(FIGURE8_NS.map((n) => slowerInTurn(data, { n }, `n = ${n}: `, "backjumping", "bdr3-dp"))),
    },
  ],
};
