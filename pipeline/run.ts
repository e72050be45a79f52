// A run from end to end: plan, solve, store, summarise, draw.

import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { DESIGN_FILE } from "../experiments/find.ts";
import { writeJson } from "../harness/files/io.ts";
import type { Finished } from "../harness/running/runner.ts";
import { type Runner, runTasks } from "../harness/running/runner.ts";
import { commandOf } from "../harness/statistics/findings.ts";
import { dropOutput, keepOutput, outputFolder } from "../harness/storing/output.ts";
import { type Run, shareablePath, type Timings, writeRun } from "../harness/storing/run-record.ts";
import { Store } from "../harness/storing/store.ts";
import type { Plan, Selection, Task } from "../harness/trials/plan.ts";
import type { Shard } from "../harness/trials/shards.ts";
import { shareOf } from "../harness/trials/shards.ts";
import { describe } from "../harness/trials/trial.ts";
import type { Experiment } from "../harness/types/experiment.ts";
import type { Outputs } from "./draw.ts";
import { draw } from "./draw.ts";
import { noTimings, timed } from "./timings.ts";

const MOST_FAULTS_SHOWN = 20;

export interface Settings extends Selection, Runner {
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

export function recordOf(experiment: Experiment, { seed, full, instances, where }: Selection, shard?: Shard): Run {
  const selection = { seed, full, instances, where };
  const part = shard && `${shard.number}/${shard.of}`;
  const command = commandOf(experiment, selection) + (part ? ` --shard ${part}` : "");
  return { experiment: experiment.name, command, ...selection, shard: part };
}

/** Writes run.json and, for a study, all that it takes to draw its outputs again somewhere else. */
export function describeRun(folder: string, { study }: Experiment, run: Run): void {
  if (study) writeJson(join(folder, DESIGN_FILE), study.design);
  const path = study?.home ? shareablePath(folder, join(study.home, basename(study.file))) : undefined;
  writeRun(folder, { ...run, study: path });
}

/** Runs the tasks into the store, and tells the user of trials that went wrong. Returns why files could not be read. */
async function solveInto(
  store: Store,
  { name, study }: Experiment,
  tasks: Task[],
  settings: Settings,
  seconds: Timings,
): Promise<string[]> {
  const [unreadable, warned] = [new Set<string>(), new Set<string>()];
  const hadOutput = existsSync(outputFolder(store.folder));
  let [kept, faults, timeouts] = [0, 0, 0];
  const note = ({ trial, generating, error, warnings = [], output }: Finished): void => {
    seconds.solving += trial.seconds;
    seconds.generating += generating;
    for (const warning of warnings) {
      if (!warned.has(warning)) settings.log?.(`dplab: warning: ${warning}`);
      warned.add(warning);
    }
    if (hadOutput) dropOutput(store.folder, trial);
    const file = output === undefined ? undefined : keepOutput(store.folder, trial, error, output);
    if (file) kept++;
    if (trial.status === "bad_input") unreadable.add(String(error));
    else if (error && (trial.status === "timeout" ? ++timeouts === 1 : ++faults <= MOST_FAULTS_SHOWN))
      settings.log?.(`${describe(trial)}: ${trial.status}: ${error}${file ? `; its output ends in ${file}` : ""}`);
  };
  await runTasks(name, tasks, { home: study?.home ?? ".", force: study?.force ?? false }, settings, (finished) => {
    timed(seconds, "storing", () => store.append(finished.map(({ trial }) => trial)));
    finished.forEach(note);
  });
  if (faults > MOST_FAULTS_SHOWN) settings.log?.(`${name}: ${faults - MOST_FAULTS_SHOWN} more trials went wrong`);
  if (kept > 0)
    settings.log?.(
      `${name}: ${kept} external trials are not ok; the end of each one's output is in ${outputFolder(store.folder)}`,
    );
  return [...unreadable].sort();
}

async function runPlan(plan: Plan, tasks: Task[], settings: Settings, planned?: string[]): Promise<Result> {
  const { experiment } = plan;
  const folder = join(settings.out, experiment.name);
  return Store.use(
    folder,
    async (store, opening) => {
      const start = performance.now();
      const seconds = { ...noTimings(), storing: opening };
      const record = { ...recordOf(experiment, settings, settings.shard), planned };
      const jobs = tasks.map(({ job }) => job);
      const missing = timed(seconds, "storing", () => {
        store.borrow(jobs, settings.reuse);
        store.startAppending(jobs);
        describeRun(folder, experiment, record);
        return tasks.filter(({ job }) => !store.has(job));
      });
      if (missing.length < tasks.length)
        settings.log?.(
          `${experiment.name}: ${tasks.length - missing.length} of ${tasks.length} trials are already stored`,
        );
      const unreadable = await solveInto(store, experiment, missing, settings, seconds);
      timed(seconds, "storing", () => store.finish(jobs));
      const outputs = settings.shard ? undefined : await draw(plan, settings, store, seconds);
      seconds.wall = opening + (performance.now() - start) / 1000;
      for (const stage of Object.keys(seconds) as (keyof Timings)[]) seconds[stage] = Number(seconds[stage].toFixed(3));
      describeRun(folder, experiment, { ...record, seconds });
      return { folder, outputs, seconds, unreadable };
    },
    settings.log,
  );
}

/** Runs the plans one after the other. */
export async function* runPlans(plans: readonly Plan[], settings: Settings): AsyncGenerator<Result> {
  const isMine = settings.shard ? shareOf(plans, settings.shard) : (): boolean => true;
  const planned = settings.shard && plans.map(({ experiment }) => experiment.name);
  for (const plan of plans) yield await runPlan(plan, plan.tasks.filter(isMine), settings, planned);
}
