// What the commands that run trials share.
import { availableParallelism } from "node:os";
import { flag, integer, type Options } from "../../cnf/options.ts";
import type { Result } from "../../experiments/pipeline/run.ts";
import { MAX_TRIALS } from "../../harness/running/plan.ts";
import { toText } from "../../plots/tables.ts";
import { log, print, SEED } from "./flags.ts";

export const DEFAULT_OUT: string = "results";
/** The exit code when two solvers contradict each other. */
const DISAGREEMENT = 2;

export const SELECTION: Options<{ full: boolean; instances?: number; seed: number }> = {
  full: flag("the papers' numbers of instances, or more", false),
  instances: integer("this many instances in every cell", 1, MAX_TRIALS),
  seed: SEED,
};

export const RUNNER: Options<{ jobs: number; heap: number }> = {
  jobs: integer("worker threads", 1, 1024, availableParallelism()),
  heap: integer("megabytes of memory for each thread", 16, 1_000_000, 2048),
};

/** Prints each result as it comes, or all of them as one JSON object. */
export async function announce(results: AsyncIterable<Result>, json: boolean): Promise<void> {
  const all: object[] = [];
  for await (const { folder, outputs, seconds } of results) {
    if (json) all.push({ folder, ...outputs?.findings, summary: outputs?.summary, seconds });
    else if (outputs) print(toText(outputs.findings));
    for (const line of outputs?.findings.disagreements ?? []) {
      log(`dplab: SOLVERS DISAGREE: ${line}`);
      process.exitCode = DISAGREEMENT;
    }
    log(
      outputs
        ? `Wrote ${folder}`
        : `Wrote this shard's trials to ${folder}; dplab merge joins the shards and draws the outputs`,
    );
  }
  if (json) print(JSON.stringify({ experiments: all }));
}
