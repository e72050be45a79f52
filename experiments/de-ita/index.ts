import type { Experiment } from "../../harness/types/experiment.ts";
import { falExamples } from "./examples.ts";
import { falGrowth } from "./growth.ts";
import { falSubsets } from "./subsets.ts";

export const deIta: Experiment[] = [falExamples, falGrowth, falSubsets];
