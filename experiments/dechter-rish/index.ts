import { figureIn, isRuled, type Paper } from "../common/paper.ts";
import { drBounds } from "./bounds.ts";
import { PAPER } from "./common.ts";
import { drExamples } from "./examples.ts";
import { drFigure9, drFigure11 } from "./figures/chain-figures.ts";
import { drFigure8 } from "./figures/figure8.ts";
import { drFigure10 } from "./figures/figure10.ts";
import { drHorn } from "./horn.ts";
import { drReadings } from "./readings.ts";
import { drTable1 } from "./tables/table1.ts";
import { drTable2 } from "./tables/table2.ts";
import { drTable3 } from "./tables/table3.ts";
import { drTable4 } from "./tables/table4.ts";
import { drTable5 } from "./tables/table5.ts";
import { drTable6 } from "./tables/table6.ts";
import { drTrees } from "./trees.ts";
import { drUniform } from "./uniform.ts";

const IN_TIME = "outperforms DP-backtracking in time";
const QUERIES = "extremely useful as preprocessing";

export const paper: Paper = {
  name: PAPER,
  shortName: "Resolution",
  title: "Directional Resolution: The Davis-Putnam Procedure, Revisited",
  about:
    "Was the procedure of 1960, which resolves variables away, rightly given up for backtracking? Directional resolution (DR) sorts the clauses into buckets along an ordering, and resolves each bucket in turn; then a model can be read off without a dead end. Its cost is exponential only in the induced width. They race it against backtracking on uniform formulas, and on chains of small ones.",
  findings: [
    {
      text: "Backtracking beats directional resolution on uniform formulas, and loses by far on chains, as they report.",
      from: ["dr-uniform", "dr-table3"],
      holdsOf: (findings) =>
        isRuled("significantly outperforms DR", "holds")(findings) || isRuled("1000 times", "holds")(findings),
    },
    {
      text(findings) {
        const [small, large] = ["50", "150"].map((n) => figureIn(findings, IN_TIME, n));
        return `Their combination, BDR-DP, does not outperform backtracking on uniform formulas: it meets fewer dead ends, but takes ${small} times as long with 50 variables, and ${large} times with 150.`;
      },
      from: ["dr-figure8"],
      holdsOf: (findings) =>
        isRuled(IN_TIME, "fails")(findings) && isRuled("backtracking in dead ends", "holds")(findings),
    },
    {
      text: "Compiling a chain saves the most dead ends on queries if it is unsatisfiable, and so entails every clause; the paper's own chain very likely was. On satisfiable chains, a few hold so much of the total that we cannot measure the saving.",
      from: ["dr-table6"],
      holdsOf: (findings) =>
        isRuled(QUERIES, "undecided")(findings) &&
        findings.questions.some(({ answer }) => answer.startsWith("very likely")),
    },
    {
      text: "Many of their means rest on a few heavy-tailed instances, and can be neither confirmed nor refuted.",
      from: ["dr-table2"],
      holdsOf: ({ verdicts }) => verdicts.undecided > 0 && verdicts.agrees > 0,
    },
  ],
  experiments: [
    drTable1,
    drTable2,
    drTable3,
    drTable4,
    drTable5,
    drTable6,
    drFigure8,
    drFigure9,
    drFigure10,
    drFigure11,
    drUniform,
    drTrees,
    drHorn,
    drBounds,
    drExamples,
    drReadings,
  ],
};
