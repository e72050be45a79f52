// Section 6.2: Figures 9 and 11, whose data do not survive.

import { max } from "d3-array";
import { above, allOf, between, fact, NotEnoughData } from "../../../harness/statistics/rules.ts";
import { withBand } from "../../../harness/statistics/wording.ts";
import type { Experiment } from "../../../harness/types/experiment.ts";
import type { Data } from "../../../harness/types/summary.ts";
import { tied } from "../../common/controls.ts";
import { pairsOf, percentTrue, samplesOf, totalRatio, trialsOf } from "../../common/lookup.ts";
import { select } from "../../common/views.ts";
import { chainCells, LIMIT_NOTE, limitNote, onChains } from "../chains.ts";
import {
  bdrDp,
  byM,
  counterTable,
  DEAD_ENDS,
  DP,
  DR,
  deadEnds,
  HARD,
  isHard,
  meanOf,
  PAPER,
  SECONDS,
  slower,
  survival,
  timePanel,
  timeTable,
} from "../common.ts";

const ORDERINGS = ["input", "min-width"];
/** Figure 9 has no numbers to match, and half the tables' chains, with a tenth of their limit, are enough to show who wins. */
const LIMIT = 1_000_000;

export const drFigure9: Experiment = {
  name: "dr-figure9",
  title: "Figure 9: DR and DP-backtracking on chains, with other orderings",
  paper: PAPER,
  notes: [limitNote(LIMIT)],
  cells: ORDERINGS.flatMap((ordering) =>
    chainCells(
      [{ ...DP, limits: { dead_ends: LIMIT } }, DR].map((arm) => ({ ...arm, options: { ordering } })),
      { ordering },
      { quick: 50, full: 100 },
    ),
  ),
  measures: [...DEAD_ENDS, meanOf("new_clauses"), SECONDS],
  tables: ({ rows }) => [
    counterTable(rows, "By ordering and number of clauses m.", ["ordering", "m"]),
    timeTable(rows, ["ordering", "m"]),
  ],
  figure: (data) => [
    ...ORDERINGS.map((ordering, i) => timePanel(`(${"ab"[i]}) ${ordering} ordering`, select(data.rows, { ordering }))),
    ...ORDERINGS.map((ordering) =>
      survival(`The tail of DP-backtracking, ${ordering} ordering`, samplesOf(data, { ordering, solver: "dp" }), byM),
    ),
  ],
  claims: [
    {
      source: "section 6.2",
      text: "The input and min-width orderings give similar results (read as: DR is at least twice as fast in total under each).",
      control: tied("dr", "dp"),
      test: (data) => allOf(ORDERINGS.map((ordering) => slower(data, { ordering }, `${ordering}: `, "dp", "dr", 2))),
    },
  ],
};

/** For each chain that is hard for DP-backtracking, whether it is easy for BDR-DP. */
function easyForBdr(data: Data): boolean[] {
  return pairsOf(data, {}, "dp", "bdr3-dp").flatMap(([dp, bdr]) => (isHard(dp) ? [!isHard(bdr)] : []));
}

export const drFigure11: Experiment = {
  name: "dr-figure11",
  title: "Figure 11: DP-backtracking, DR, backjumping and BDR-DP on chains",
  paper: PAPER,
  notes: [LIMIT_NOTE],
  cells: chainCells([
    onChains(DP),
    DR,
    onChains({ solver: "backjumping" }),
    onChains(bdrDp(3)),
    onChains({ solver: "cdcl" }),
  ]),
  measures: [...DEAD_ENDS, SECONDS],
  tables: ({ rows }) => [counterTable(rows, "By number of clauses m.", ["m"]), timeTable(rows, ["m"])],
  figure: (data) => [
    timePanel("Time", data.rows),
    survival(
      "The tails at m = 399",
      samplesOf(data, { m: 399 }).filter(({ solver }) => solver !== "dr"),
      ({ solver }) => solver,
    ),
  ],
  claims: [
    {
      source: "section 6.2",
      text: "Backjumping outperforms DP-backtracking by far (read as: 10 times, in total time).",
      control: tied("backjumping", "dp"),
      test: (data) => slower(data, {}, "", "dp", "backjumping", 10),
    },
    {
      source: "section 6.2",
      text: `BDR-DP easily solves all the chains that are hard for DP-backtracking (read as: within ${HARD} dead ends).`,
      test: (data) => {
        const easy = easyForBdr(data);
        if (easy.length === 0) throw new NotEnoughData("no chain was hard");
        return fact(easy.every(Boolean), `it solves ${easy.filter(Boolean).length} of ${easy.length} so`);
      },
      control: tied("dp", "bdr3-dp"),
      kinder: [
        {
          source: "section 6.2",
          text: 'They saw only about 12 hard chains, so their "all" may mean no more than 11 in 12.',
          test: (data) => above("% easy:", percentTrue(easyForBdr(data)), 1100 / 12),
          control: tied("dp", "bdr3-dp"),
        },
      ],
    },
    {
      source: "section 6.2",
      text: "On chains BDR-DP is comparable to DR (read as: within a factor of 3, in total time).",
      control: tied("dp", "bdr3-dp"),
      test: (data) => between("time bdr3-dp / dr =", totalRatio(data, {}, "seconds", "bdr3-dp", "dr"), 1 / 3, 3),
    },
  ],
  questions: [
    {
      text: "How does clause learning, which came later, fare on these chains?",
      answer: (data) => {
        const most = max(trialsOf(data, { solver: "cdcl" }), deadEnds);
        return `cdcl needs at most ${most} dead ends; time dr / cdcl = ${withBand(totalRatio(data, {}, "seconds", "dr", "cdcl"))}`;
      },
    },
  ],
};
