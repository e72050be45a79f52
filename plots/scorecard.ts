import { group, sum } from "d3-array";
import type { Findings, Table } from "../harness/types/findings.ts";

const VERDICTS = ["agrees", "close", "differs", "undecided"] as const;
const RULINGS = ["holds", "fails", "undecided"] as const;
const VERDICT_COLUMNS = ["agree", "close", "differ", "undecided"];
const PAPER_COLUMN = { title: "", columns: ["paper"] };

function verdictCounts(findings: readonly Findings[]): number[] {
  return VERDICTS.map((verdict) => sum(findings, (one) => one.verdicts[verdict]));
}

/** For each paper: its printed numbers by verdict, and its claims by ruling. Then any numbers that we computed. */
export function scorecard(all: readonly Findings[]): Table[] {
  const printed: Table = {
    caption: "Published numbers and claims. The explained numbers are among those that are close or differ.",
    groups: [
      PAPER_COLUMN,
      { title: "Numbers", columns: [...VERDICT_COLUMNS, "explained"] },
      { title: "Claims", columns: ["hold", "fail", "undecided"] },
    ],
    rows: [...group(all, ({ paper }) => paper)].map(([paper, findings]) => {
      const counted = findings.filter(({ scored, computed }) => scored && !computed);
      const claims = findings.flatMap((one) => one.claims);
      const rulings = RULINGS.map((ruling) => claims.filter(({ verdict }) => verdict === ruling).length);
      return [paper, ...verdictCounts(counted), sum(counted, ({ explained }) => explained), ...rulings].map(String);
    }),
  };
  const computed = all.filter((one) => one.computed);
  const ours: Table = {
    caption: "Measurements against our own values of a paper's recurrences. The paper prints none of these numbers.",
    groups: [PAPER_COLUMN, { title: "Computed numbers", columns: VERDICT_COLUMNS }],
    rows: [...group(computed, ({ paper }) => paper)].map(([paper, own]) => [paper, ...verdictCounts(own).map(String)]),
  };
  return computed.length > 0 ? [printed, ours] : [printed];
}
