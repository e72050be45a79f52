import type { Experiment } from "../harness/types/experiment.ts";
import { birnbaumLozinskii } from "./birnbaum-lozinskii/index.ts";
import { deIta } from "./de-ita/index.ts";
import { dechterRish } from "./dechter-rish/index.ts";
import { purdomBrown } from "./purdom-brown/index.ts";

export const experiments: readonly Experiment[] = [...birnbaumLozinskii, ...dechterRish, ...deIta, ...purdomBrown];
