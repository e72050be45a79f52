// A run from end to end: plan, solve, store, summarise, draw.

import { basename, join } from "node:path";
import { programsAmong } from "../harness/external/version.ts";
import { WrittenFiles } from "../harness/external/written-files.ts";
import { writeJson } from "../harness/files/io.ts";
import { type RunnerSettings, runTasks } from "../harness/running/runner.ts";
import { commandOf } from "../harness/statistics/findings.ts";
import { keepOutput, outputFolder } from "../harness/storing/output.ts";
import { DESIGN_FILE, type Run, shareablePath, type Timings, writeRun } from "../harness/storing/run-record.ts";
import { Store } from "../harness/storing/store.ts";
import { type Plan, planOne, type Task } from "../harness/trials/plan.ts";
import { type Shard, shareOf } from "../harness/trials/shards.ts";
import type { Experiment } from "../harness/types/experiment.ts";
import { draw, type Outputs } from "./draw.ts";
import { timeInRounds } from "./rounds.ts";
import { noTimings, timed } from "./timings.ts";
import { TrialLog } from "./trial-log.ts";

interface RunSettings extends RunnerSettings {
  out: string;
  shard?: Shard;
  /** Another directory of results, which is only read. */
  reuse?: string;
}

export interface Result {
  folder: string;
  /** Missing for a shard: its outputs are drawn by `merge`. */
  outputs?: Outputs;
  seconds: Timings;
  /** For each file that could not be read, the cause. */
  unreadable?: string[];
}

export function recordOf(plan: Plan, shard?: Shard): Run {
  const { seed, full, instances, where } = plan.selections[0];
  const part = shard && `${shard.number}/${shard.of}`;
  const command = commandOf(plan) + (part ? ` --shard ${part}` : "");
  return { experiment: plan.experiment.name, command, seed, full, instances, where, shard: part };
}

/** Writes run.json and, for a study, all that it takes to draw its outputs again somewhere else. */
export function describeRun(folder: string, { study }: Experiment, run: Run): void {
  if (study) writeJson(join(folder, DESIGN_FILE), study.design);
  const path = study?.home ? shareablePath(folder, join(study.home, basename(study.file))) : undefined;
  writeRun(folder, { ...run, study: path });
}

/**
 * A machine's speed changes from minute to minute, so a solver whose trials came from a neighbour would seem faster or
 * slower than its rivals. A paper's experiment that shows times therefore borrows only trials that would be costly to repeat.
 */
function shortestToBorrow({ study, measures }: Experiment): number {
  return !study && measures.some(({ metric }) => metric === "seconds") ? 0.05 : 0;
}

/** The programs' versions have turned out to count a file that they write. */
class WrongVersions extends Error {}

/** Runs what the store lacks of the tasks. Returns why files could not be read. */
async function solveInto(
  store: Store,
  { name, study }: Experiment,
  tasks: Task[],
  written: WrittenFiles,
  settings: RunSettings,
  seconds: Timings,
): Promise<string[]> {
  const missing = store.missing(tasks);
  if (missing.length < tasks.length)
    settings.log?.(`${name}: ${tasks.length - missing.length} of ${tasks.length} trials are already stored`);
  const log = new TrialLog(settings.log);
  await runTasks(name, missing, study?.home ?? ".", settings, (finished) => {
    const miscounted = written.look();
    if (miscounted.length > 0) throw new WrongVersions(miscounted.join(", "));
    for (const one of finished) {
      seconds.solving += one.trial.seconds;
      seconds.generating += one.generating;
      log.note(one, keepOutput(store.folder, one.trial, one));
    }
    timed(seconds, "storing", () => store.append(finished.map(({ trial }) => trial)));
  });
  log.sumUp(name, outputFolder(store.folder));
  return [...log.unreadable].sort();
}

/** `share` picks this shard's tasks, and `planned` names the experiments of its command. */
async function runPlan(
  first: Plan,
  share: (task: Task) => boolean,
  settings: RunSettings,
  planned?: string[],
): Promise<Result> {
  const { experiment, selections } = first;
  const folder = join(settings.out, experiment.name);
  const programs = programsAmong(experiment.cells.flatMap(({ arms }) => arms));
  const record = { ...recordOf(first, settings.shard), planned };
  const runIn = async (store: Store, opening: number): Promise<Result> => {
    const start = performance.now();
    const seconds = { ...noTimings(), storing: opening };
    const written = new WrittenFiles(join(settings.out, ".written.json"), programs, experiment.study?.home ?? ".");
    for (;;) {
      const plan = written.updateVersions() ? planOne(experiment, selections) : first;
      const tasks = plan.tasks.filter(share);
      const jobs = tasks.map(({ job }) => job);
      timed(seconds, "storing", () => {
        store.borrow(jobs, settings.reuse, shortestToBorrow(experiment));
        store.startAppending(jobs);
        describeRun(folder, experiment, record);
      });
      let unreadable: string[];
      try {
        unreadable = await solveInto(store, experiment, tasks, written, settings, seconds);
      } catch (error) {
        if (!(error instanceof WrongVersions)) throw error;
        settings.log?.(`${error.message} changed while a program ran, so it is taken for an output of that program`);
        continue;
      }
      written.save();
      await timeInRounds(experiment.name, tasks, store, settings);
      timed(seconds, "storing", () => store.finish(jobs));
      const outputs = settings.shard ? undefined : await draw(plan, store, seconds, settings.log);
      seconds.wall = opening + (performance.now() - start) / 1000;
      for (const stage of Object.keys(seconds) as (keyof Timings)[]) seconds[stage] = Number(seconds[stage].toFixed(3));
      describeRun(folder, experiment, { ...record, seconds });
      return { folder, outputs, seconds, unreadable };
    }
  };
  return Store.use(folder, runIn, settings.log);
}

/** Runs the plans one after the other. */
export async function* runPlans(plans: readonly Plan[], settings: RunSettings): AsyncGenerator<Result> {
  const share = settings.shard ? shareOf(plans, settings.shard) : (): boolean => true;
  const planned = settings.shard && plans.map(({ experiment }) => experiment.name);
  for (const plan of plans) yield await runPlan(plan, share, settings, planned);
}
