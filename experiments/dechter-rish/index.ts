import type { Experiment } from "../../harness/types/experiment.ts";
import { drBounds } from "./bounds.ts";
import { drExamples } from "./examples.ts";
import { drFigure9, drFigure11 } from "./figures/chain-figures.ts";
import { drFigure8 } from "./figures/figure8.ts";
import { drFigure10 } from "./figures/figure10.ts";
import { drHorn } from "./horn.ts";
import { drTable1 } from "./tables/table1.ts";
import { drTable2 } from "./tables/table2.ts";
import { drTable3 } from "./tables/table3.ts";
import { drTable4 } from "./tables/table4.ts";
import { drTable5 } from "./tables/table5.ts";
import { drTable6 } from "./tables/table6.ts";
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
