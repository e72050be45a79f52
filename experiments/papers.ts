// The four papers, as the report introduces them.
import type { Findings } from "../harness/types/findings.ts";
import type { Paper } from "../plots/report/types.ts";
import { PAPER as BIRNBAUM_LOZINSKII } from "./birnbaum-lozinskii/cells.ts";
import { PAPER as DE_ITA } from "./de-ita/examples.ts";
import { PAPER as DECHTER_RISH } from "./dechter-rish/common.ts";
import { PAPER as PURDOM_BROWN } from "./purdom-brown/common.ts";

function mostlyAgrees({ verdicts }: Findings): boolean {
  return verdicts.agrees > 4 * (verdicts.close + verdicts.differs + verdicts.undecided);
}

function isMostlyExplained({ verdicts, explained = 0 }: Findings): boolean {
  return explained > (verdicts.close + verdicts.differs) / 2;
}

function ruled({ claims }: Findings, verdict: string): number {
  return claims.filter((claim) => claim.verdict === verdict).length;
}

export const PAPERS: readonly Paper[] = [
  {
    name: BIRNBAUM_LOZINSKII,
    shortName: "Counting",
    title: "The Good Old Davis-Putnam Procedure Helps Counting Models",
    about:
      "How many assignments satisfy a formula, and how long does it take to find out? Their algorithm, CDP, sets a variable both ways and adds the two counts. A unit clause forces its variable, and with no clause left, each free variable doubles the count. They measure its recursive calls on random formulas, and bound its average time.",
    findings: [
      {
        text: "The counts of recursive calls in Tables 1, 2 and 4 reproduce as printed.",
        from: ["table1", "table2", "table4"],
        holdsOf: mostlyAgrees,
      },
      {
        text: "Table 8's column for 50 variables, drawn in Figure 3, follows the greatest of the instances, where the paper says median.",
        from: ["table8"],
        holdsOf: isMostlyExplained,
      },
      {
        text: "Tables 3, 5 and 6 come right with a probability of 0.31 for the paper's 0.3, which we found after the fact.",
        from: ["table3", "table5", "table6"],
        holdsOf: isMostlyExplained,
      },
    ],
  },
  {
    name: DECHTER_RISH,
    shortName: "Resolution",
    title: "Directional Resolution: The Davis-Putnam Procedure, Revisited",
    about:
      "Was the procedure of 1960, which resolves variables away, rightly given up for backtracking? Directional resolution (DR) sorts the clauses into buckets along an ordering, and resolves each bucket in turn; then a model can be read off without a dead end. Its cost is exponential only in the induced width. They race it against backtracking on uniform formulas, and on chains of small ones.",
    findings: [
      {
        text: "Backtracking wins on uniform formulas, and directional resolution on chains, as they report.",
        from: ["dr-figure8", "dr-table3"],
        holdsOf: (findings) => ruled(findings, "holds") > 0 && ruled(findings, "fails") === 0,
      },
      {
        text: "Many of their means rest on a few heavy-tailed instances, and can be neither confirmed nor refuted.",
        from: ["dr-table2"],
        holdsOf: ({ verdicts }) => verdicts.undecided > 0 && verdicts.agrees > 0,
      },
    ],
  },
  {
    name: DE_ITA,
    shortName: "#FAL",
    title: "Using Binary Patterns for Counting Falsifying Assignments of Conjunctive Forms",
    about:
      "Can models be counted by counting the assignments that fail? Those that falsify one clause form a string over 0, 1 and *. Their algorithm takes in one clause after another, and splits strings until no two overlap, so that their sizes add up to #FAL. The paper has lemmas and worked examples, and no experiment.",
    findings: [
      {
        text: "The examples and lemmas hold, apart from two misprints.",
        from: ["fal-examples"],
        holdsOf: (findings) => mostlyAgrees(findings) && ruled(findings, "fails") === 2,
      },
    ],
  },
  {
    name: PURDOM_BROWN,
    shortName: "Average time",
    title: "Average Time Analyses of Simplified Putnam-Davis Procedures",
    about:
      "When does the procedure take polynomial time on average? They strip it down to splitting, with or without the pure literal rule, and derive recurrences for its average cost on random formulas. They ran no experiment, so we run their three procedures against our values of those recurrences.",
    findings: [
      { text: "The recurrences describe what the procedures cost.", from: ["pb-recurrences"], holdsOf: mostlyAgrees },
    ],
  },
];
