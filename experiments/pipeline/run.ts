// A run from end to end: plan, solve, store, summarise, draw.

import { dirname, join } from "node:path";
import type { Plan, Selection } from "../../harness/running/plan.ts";
import { type Runner, runTasks } from "../../harness/running/runner.ts";
import type { Shard } from "../../harness/running/shards.ts";
import { shareOf } from "../../harness/running/shards.ts";
import type { Trial } from "../../harness/running/trial.ts";
import { commandOf } from "../../harness/statistics/findings.ts";
import { type Run, type Timings, writeRun } from "../../harness/storing/run-record.ts";
import { Store } from "../../harness/storing/store.ts";
import type { Experiment } from "../../harness/types/experiment.ts";
import type { Outputs } from "./draw.ts";
import { draw } from "./draw.ts";
import { noTimings, timed } from "./timings.ts";

export interface Settings extends Selection, Runner {
  out: string;
  shard?: Shard;
}

export interface Result {
  folder: string;
  /** Missing for a shard: its outputs are drawn by `merge`. */
  outputs?: Outputs;
  seconds: Timings;
}

export function recordOf(experiment: Experiment, { seed, full, instances, where }: Selection, shard?: Shard): Run {
  const selection = { seed, full, instances, where };
  const part = shard && `${shard.number}/${shard.of}`;
  const command = commandOf(experiment, selection) + (part ? ` --shard ${part}` : "");
  return { experiment: experiment.name, study: experiment.study, command, ...selection, shard: part };
}

async function runPlan(plan: Plan, tasks: Plan["tasks"], settings: Settings): Promise<Result> {
  const { experiment } = plan;
  const folder = join(settings.out, experiment.name);
  return Store.use(folder, async (store, opening) => {
    const start = performance.now();
    const seconds = { ...noTimings(), storing: opening };
    const record = recordOf(experiment, settings, settings.shard);
    const jobs = tasks.map(({ job }) => job);
    const missing = timed(seconds, "storing", () => {
      store.borrow(jobs);
      store.startAppending(jobs);
      writeRun(folder, record);
      return tasks.filter(({ job }) => !store.has(job));
    });
    if (missing.length < tasks.length)
      settings.log?.(
        `${experiment.name}: ${tasks.length - missing.length} of ${tasks.length} trials are already stored`,
      );
    const save = (trials: Trial[]): void => {
      for (const trial of trials) seconds.solving += trial.seconds;
      timed(seconds, "storing", () => store.append(trials));
    };
    seconds.generating = await runTasks(experiment.name, missing, dirname(experiment.study ?? "."), settings, save);
    timed(seconds, "storing", () => store.finish(jobs));
    const outputs = settings.shard ? undefined : await draw(plan, settings, store, seconds);
    seconds.wall = opening + (performance.now() - start) / 1000;
    for (const stage of Object.keys(seconds) as (keyof Timings)[]) seconds[stage] = Number(seconds[stage].toFixed(3));
    writeRun(folder, { ...record, seconds });
    return { folder, outputs, seconds };
  });
}

/** Runs the plans one after the other. */
export async function* runPlans(plans: readonly Plan[], settings: Settings): AsyncGenerator<Result> {
  const isMine = settings.shard ? shareOf(plans, settings.shard) : (): boolean => true;
  for (const plan of plans) yield await runPlan(plan, plan.tasks.filter(isMine), settings);
}
