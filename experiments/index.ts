import type { Experiment } from "../harness/types/experiment.ts";
import type { Paper } from "./common/paper.ts";
import { ALIASES } from "./common/ratio.ts";

/** A new paper is its folder, and a line here. */
export const papers: readonly Paper[] = [
  await import("./birnbaum-lozinskii/index.ts"),
  await import("./dechter-rish/index.ts"),
  await import("./de-ita/index.ts"),
  await import("./purdom-brown/index.ts"),
].map(({ paper }) => paper);

export const experiments: readonly Experiment[] = papers.flatMap((paper) =>
  paper.experiments.map((experiment) => ({ aliases: ALIASES, ...experiment })),
);
