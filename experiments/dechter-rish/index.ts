import type { Experiment } from "../../harness/experiment.ts";
import { drBounds } from "./bounds.ts";
import { drFigure9, drFigure11 } from "./chain-figures.ts";
import { drExamples } from "./examples.ts";
import { drFigure8 } from "./figure8.ts";
import { drFigure10 } from "./figure10.ts";
import { drHorn } from "./horn.ts";
import { drTable1 } from "./table1.ts";
import { drTable2 } from "./table2.ts";
import { drTable3 } from "./table3.ts";
import { drTable4 } from "./table4.ts";
import { drTable5 } from "./table5.ts";
import { drTable6 } from "./table6.ts";
import { drTrees } from "./trees.ts";
import { drUniform } from "./uniform.ts";

export const dechterRish: Experiment[] = [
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
];
