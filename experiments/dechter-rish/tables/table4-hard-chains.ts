// Our hard chains beside those that Table 4 lists.

import { ascending, quantile } from "d3-array";
import { MIN_INSTANCES } from "../../../harness/estimating/tails.ts";
import { compareDistributions } from "../../../harness/statistics/distributions.ts";
import { NotEnoughData } from "../../../harness/statistics/rules.ts";
import { shown } from "../../../harness/statistics/wording.ts";
import { readRecords } from "../../../harness/storing/csv.ts";
import { capped } from "../../../harness/trials/status.ts";
import type { Panel, Point } from "../../../harness/types/figure.ts";
import type { Table } from "../../../harness/types/findings.ts";
import type { Data } from "../../../harness/types/summary.ts";
import { pairsOf, trialsOf } from "../../common/lookup.ts";
import { chainSize, HARD_CHAINS_LISTED } from "../chains.ts";
import { deadEnds, HARD, isHard, readTable } from "../common.ts";

export function hardInstances(data: Data): Table {
  const hard = pairsOf(data, {}, "dp", "dr").filter(([dp]) => isHard(dp));
  const first = hard.toSorted(([a], [b]) => a.index - b.index).slice(0, HARD_CHAINS_LISTED);
  return {
    caption: `The first ${HARD_CHAINS_LISTED} chains, by index, with over ${HARD} dead ends.`,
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

export function papersHardInstances(): Table {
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

/** The dead ends of the hard chains, from the least to the most: ours, and those that the paper lists. */
function hardDeadEnds(data: Data): { ours: number[]; theirs: number[] } {
  return {
    ours: trialsOf(data, { solver: "dp" }).filter(isHard).map(deadEnds).sort(ascending),
    theirs: readTable(readRecords, 4)
      .map((row) => Number(row.dp_dead_ends))
      .sort(ascending),
  };
}

/** Our limit is above the paper's hardest chain, so a capped trial has the rank that it would have had without it. */
export function compareHardChains(data: Data): string {
  const { ours, theirs } = hardDeadEnds(data);
  if (ours.length < MIN_INSTANCES)
    throw new NotEnoughData(`it needs ${MIN_INSTANCES} hard chains, and has ${ours.length}`);
  const { distance, chance } = compareDistributions(ours, theirs);
  const quartiles = (values: number[]): string =>
    [0.25, 0.5, 0.75].map((share) => shown(quantile(values, share))).join(", ");
  const verdict = chance < 0.01 ? "no" : "nothing says otherwise, though 12 chains can show only a large difference";
  return `${verdict}. The quartiles of the dead ends are ${quartiles(ours)} for our ${ours.length}, and ${quartiles(theirs)} for their ${theirs.length}. The greatest gap between the two distributions is ${distance.toFixed(2)}, which chance alone reaches with probability ${chance.toFixed(2)}`;
}

export function hardChainPanel(data: Data): Panel {
  const { ours, theirs } = hardDeadEnds(data);
  const curve = (series: string, values: number[]): Point[] =>
    values.flatMap((x, i) =>
      x === values[i - 1] ? [] : { series, x, y: (100 * (values.length - i)) / values.length },
    );
  const points = [...curve("our hard chains", ours), ...curve("the paper's twelve", theirs)];
  return {
    title: "The hard chains",
    x: "dead ends",
    y: "% with as many or more",
    xScale: "log",
    yScale: "linear",
    mark: "step",
    points,
  };
}
