// Section 6.2, Table 4: the rare, very hard chains.

import { readRecords } from "../../../harness/storing/csv.ts";
import { capped } from "../../../harness/trials/status.ts";
import type { Experiment } from "../../../harness/types/experiment.ts";
import type { Table } from "../../../harness/types/findings.ts";
import type { Published } from "../../../harness/types/published.ts";
import type { Data } from "../../../harness/types/summary.ts";
import { allOf, atLeast, atMost, pairsOf, percentOf, ratioOfSums, samplesOf } from "../../common/claims.ts";
import { curves, select, shown } from "../../common/views.ts";
import { chainCells, chainSize, DP_AND_DR, LIMIT_NOTE } from "../chains.ts";
import {
  byM,
  CLAUSE_AXIS,
  counterTable,
  deadEnds,
  HARD,
  HARD_SHARE,
  INSTANCES,
  isHard,
  PAPER,
  readTable,
  shareOver,
  survival,
} from "../common.ts";

/** As many as the paper lists. */
const LISTED = 12;

function hardInstances(data: Data): Table {
  const hard = pairsOf(data, {}, "dp", "dr").filter(([dp]) => isHard(dp));
  const first = hard.toSorted(([a], [b]) => a.index - b.index).slice(0, LISTED);
  return {
    caption: `The first ${LISTED} chains, by index, with over ${HARD} dead ends.`,
    groups: [
      { title: "", columns: ["m", "index", "satisfiable"] },
      { title: "dp", columns: ["dead ends", "seconds"] },
      { title: "dr", columns: ["seconds"] },
    ],
    rows: hard
      .filter((pair) => first.includes(pair))
      .map(([dp, dr]) =>
        [
          chainSize(Number(dp.parameters.clauses)),
          dp.index,
          Number(dr.metrics.satisfiable),
          `${capped(dp) ? "≥ " : ""}${deadEnds(dp)}`,
          dp.seconds,
          dr.seconds,
        ].map(shown),
      ),
  };
}

function papersHardInstances(): Table {
  return {
    caption: "The paper's hard chains, which cannot be recovered.",
    groups: [
      { title: "", columns: ["m", "satisfiable"] },
      { title: "dp", columns: ["dead ends", "seconds"] },
      { title: "dr", columns: ["seconds"] },
    ],
    rows: readTable(readRecords, 4).map((row) => [
      row.m,
      row.satisfiable,
      row.dp_dead_ends,
      row.dp_seconds,
      row.dr_seconds,
    ]),
  };
}

export const drTable4: Experiment = {
  name: "dr-table4",
  title: "Table 4: the hard chains",
  paper: PAPER,
  notes: [
    LIMIT_NOTE,
    `The paper's shares take its list as all the hard instances among its ${INSTANCES} in each row. It does not print them, so they are not scored.`,
  ],
  cells: chainCells(DP_AND_DR),
  measures: [shareOver(HARD), { metric: "dead_ends", statistic: "max" }],
  published: (read) => {
    const hard = readTable(read, 4);
    return readTable(read, 3).map(({ m }): Published => {
      const listed = hard.filter((row) => row.m === m).length;
      const text = String((100 * listed) / INSTANCES);
      return { at: { m }, solver: "dp", ...shareOver(HARD), text, from: INSTANCES, unscored: true };
    });
  },
  tables: (data) => [
    hardInstances(data),
    papersHardInstances(),
    counterTable(data.rows, "How often chains are hard.", ["m"]),
  ],
  figure: (data) => [
    curves(select(data.rows, HARD_SHARE), {
      title: "Share of hard chains",
      ...CLAUSE_AXIS,
      y: `% over ${HARD} dead ends`,
      yScale: "linear",
    }),
    survival("The tail of DP-backtracking", samplesOf(data, { solver: "dp" }), byM),
  ],
  claims: [
    {
      source: "section 6.2",
      text: "Chains with over 100,000 dead ends are rare (read as: under 10%), but make up most of the mean.",
      test: (data) => {
        const all = samplesOf(data, { solver: "dp" }).flatMap(({ trials }) => trials.map(deadEnds));
        const part = ratioOfSums(all.map((count) => [count > 100_000 ? 100 * count : 0, count]));
        return allOf([
          atMost("% of chains:", percentOf(all.map((count) => count > 100_000)), 10),
          atLeast("% of all dead ends:", part, 50),
        ]);
      },
    },
    {
      source: "section 6.2",
      text: "Almost all hard chains are unsatisfiable (read as: 80% or more).",
      test: (data) => {
        const hard = pairsOf(data, {}, "dp", "dr").filter(([dp]) => isHard(dp));
        return atLeast(
          `of ${hard.length} hard chains, % unsatisfiable:`,
          percentOf(hard.map(([, dr]) => !dr.metrics.satisfiable)),
          80,
        );
      },
    },
  ],
};
