import type { Experiment } from "../../harness/types/experiment.ts";
import { pbGrowth } from "./growth.ts";
import { pbRecurrences } from "./measured.ts";

export const purdomBrown: Experiment[] = [pbRecurrences, pbGrowth];
