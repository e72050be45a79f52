// A run from end to end: plan, solve, store, summarise, draw.
import { dirname, join } from "node:path";
import { InputError, named } from "../../cnf/errors.ts";
import { writeJson, writeWhole } from "../../harness/files/io.ts";
import { type Plan, type Selection, type Shard, shareOf } from "../../harness/running/plan.ts";
import { type Runner, runTasks } from "../../harness/running/runner.ts";
import type { Trial } from "../../harness/running/trial.ts";
import { commandOf, findingsOf } from "../../harness/statistics/findings.ts";
import { formatSummary, summarise } from "../../harness/statistics/summarise.ts";
import { type Run, type Timings, writeRun } from "../../harness/storing/run-record.ts";
import { Store } from "../../harness/storing/store.ts";
import type { Experiment, Findings, Summary } from "../../harness/types/experiment.ts";
import { figureSpec } from "../../plots/figure.ts";
import { toLatex, toMarkdown } from "../../plots/tables.ts";
import { experiments } from "../index.ts";

export interface Settings extends Selection, Runner {
  out: string;
  shard?: Shard;
}

export interface Result {
  folder: string;
  /** Missing for a shard: its outputs are drawn by `merge`. */
  outputs?: { findings: Findings; summary: Summary[] };
  seconds: Timings;
}

/** Built-in experiments by name, "all" of them, or users' study files. */
export async function findExperiments(names: readonly string[]): Promise<Experiment[]> {
  const found: Experiment[] = [];
  for (const name of names) {
    if (name === "all") found.push(...experiments);
    else if (/\.(ya?ml|json)$/i.test(name)) found.push((await import("../studies/study.ts")).loadStudy(name));
    else found.push(named("experiment", experiments, name));
  }
  const distinct = [...new Map(found.map((experiment) => [experiment.study ?? experiment.name, experiment])).values()];
  const clash = distinct.find((one) => distinct.some((other) => other !== one && other.name === one.name));
  if (clash) throw new InputError(`two studies are both named "${clash.name}"`);
  return distinct;
}

export function recordOf(experiment: Experiment, { seed, full, instances, where }: Selection, shard?: Shard): Run {
  const selection = { seed, full, instances, where };
  const part = shard && `${shard.number}/${shard.of}`;
  const command = commandOf(experiment, selection) + (part ? ` --shard ${part}` : "");
  return { experiment: experiment.name, study: experiment.study, command, ...selection, shard: part };
}

export function noTimings(): Timings {
  return { wall: 0, generating: 0, solving: 0, storing: 0, summarising: 0, drawing: 0 };
}

function timed<T>(seconds: Timings, stage: keyof Timings, work: () => T): T {
  const start = performance.now();
  try {
    return work();
  } finally {
    seconds[stage] += (performance.now() - start) / 1000;
  }
}

/** Everything to the right of trials.csv. It solves nothing. */
export async function draw(
  plan: Plan,
  selection: Selection,
  store: Store,
  seconds: Timings,
): Promise<NonNullable<Result["outputs"]>> {
  const file = (name: string): string => join(store.folder, name);
  const { data, findings } = timed(seconds, "summarising", () => {
    const data = summarise(plan, store.trials);
    writeWhole(file("summary.csv"), formatSummary(data.rows));
    return { data, findings: findingsOf(plan, selection, data) };
  });
  const start = performance.now();
  writeJson(file("findings.json"), findings);
  writeWhole(file("table.md"), toMarkdown(findings));
  writeWhole(file("table.tex"), toLatex(findings));
  const spec = figureSpec(plan.experiment.title, plan.experiment.figure(data));
  writeWhole(file("figure.vl.json"), `${JSON.stringify(spec)}\n`);
  const { toPng, toSvg } = await import("../../plots/render.ts");
  const svg = await toSvg(spec);
  writeWhole(file("figure.svg"), svg);
  writeWhole(file("figure.png"), toPng(svg));
  seconds.drawing += (performance.now() - start) / 1000;
  return { findings, summary: data.rows };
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
