import type { Experiment } from "../../harness/types/experiment.ts";
import { cdpBound } from "./bound.ts";
import { counters } from "./counters.ts";
import { hardCases } from "./hard-cases.ts";
import { readings } from "./readings.ts";
import { heuristics, threshold } from "./refinements.ts";
import { storage } from "./storage.ts";
import { figure1, figure2, table7, tables } from "./tables.ts";
import { figure3, satVsCount, table8 } from "./three-cnf.ts";

export const birnbaumLozinskii: Experiment[] = [
  ...tables,
  table7,
  table8,
  figure1,
  figure2,
  figure3,
  storage,
  hardCases,
  heuristics,
  threshold,
  satVsCount,
  counters,
  readings,
  cdpBound,
];
