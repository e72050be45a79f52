// Joins result folders, then draws their outputs as a run would have.

import { join } from "node:path";
import { group, range } from "d3-array";
import { InputError } from "../cnf/errors.ts";
import { isPlugin } from "../cnf/options.ts";
import { storedExperiment } from "../experiments/find.ts";
import { experiments } from "../experiments/index.ts";
import { copyOutputs } from "../harness/storing/output.ts";
import { type Run, readRun, resultFolders, type StoredRun } from "../harness/storing/run-record.ts";
import { readTrials, Store } from "../harness/storing/store.ts";
import { addTrials } from "../harness/storing/trials-file.ts";
import { JobMap } from "../harness/trials/job-map.ts";
import { type Plan, plan, type Selection } from "../harness/trials/plan.ts";
import { formatPairs, isExternal, type Trial } from "../harness/trials/trial.ts";
import { draw } from "./draw.ts";
import { describeRun, type Result, recordOf } from "./run.ts";
import { noTimings } from "./timings.ts";

/** So many incomplete cells are named; the rest are counted. */
const NAMED = 10;

/** A selection that covers those of all the runs with the first one's seed. */
function widest(runs: readonly Run[]): Selection {
  const same = runs.filter(({ seed }) => seed === runs[0].seed);
  const counts = same.flatMap(({ instances }) => instances ?? []);
  return {
    seed: runs[0].seed,
    full: same.some(({ full }) => full),
    instances: counts.length === same.length ? Math.max(...counts) : undefined,
    where: same.every(({ where }) => where === runs[0].where) ? runs[0].where : undefined,
  };
}

/** A merge solves nothing. So where only an earlier version of one of our solvers has run, its trials are the results. */
function takeStoredVersions({ groups }: Plan, trials: JobMap<Trial>): void {
  for (const { jobs } of groups) {
    const [, generator, solver, plugins] = /^(g.*s)(\d+)(-.*)?$/.exec(jobs[0].version) ?? [];
    if (!solver || isExternal(jobs[0]) || isPlugin(jobs[0].solver)) continue;
    const latestFirst = range(Number(solver), 0, -1).map((number) => `${generator}${number}${plugins ?? ""}`);
    const version = latestFirst.find((version) => jobs.some((job) => trials.get({ ...job, version })));
    if (version) for (const job of jobs) job.version = version;
  }
}

/** Its command, without the shard. */
function wholeCommand({ command }: Run): string {
  return command.replace(/ --shard \S+$/, "");
}

function unfinishedShards(runs: readonly Run[]): string[] {
  const of = Number(runs.find(({ shard }) => shard)?.shard?.split("/")[1] ?? 0);
  return Array.from({ length: of }, (_, i) => `${i + 1}/${of}`).filter(
    (shard) => !runs.some((run) => run.shard === shard && run.seconds),
  );
}

/** Whether trials that are missing were ever asked for. Runs with other flags, or of format 1, had other plans. */
function wereExpected(runs: readonly StoredRun[]): boolean {
  const hadThisPlan = runs.every((run) => run.format > 1 && wholeCommand(run) === wholeCommand(runs[0]));
  return hadThisPlan || unfinishedShards(runs).length > 0;
}

/** Experiments of the shards' command of which there is no folder. Whoever names one experiment's folder wants no other. */
function neverReached(sources: readonly { folder: string; run: Run }[], directories: readonly string[]): string[] {
  const planned = sources.flatMap(({ folder, run }) => (directories.includes(folder) ? [] : (run.planned ?? [])));
  return [...new Set(planned)].filter((name) => !sources.some(({ run }) => run.experiment === name));
}

function whatIsMissing({ groups }: Plan, store: Store, runs: readonly Run[]): string[] {
  const gaps = groups.flatMap(({ at, solver, jobs }) => {
    const absent = jobs.filter((job) => !store.has(job));
    return absent.length > 0
      ? [
          {
            count: absent.length,
            text: `  ${solver} at ${formatPairs(at)}: ${absent.length} of ${jobs.length}, from index ${absent[0].index}`,
          },
        ]
      : [];
  });
  if (gaps.length === 0) return [];
  const shards = unfinishedShards(runs);
  return [
    `${runs[0].experiment}: ${gaps.reduce((sum, { count }) => sum + count, 0)} trials are missing${shards.length > 0 ? `; absent or unfinished: shard ${shards.join(", ")}` : ""}`,
    ...gaps.slice(0, NAMED).map(({ text }) => text),
    ...(gaps.length > NAMED ? [`  and ${gaps.length - NAMED} more cells`] : []),
  ];
}

/** `incomplete` hears the name of each experiment that lacks trials. What there is of it is merged all the same. */
export async function* mergeResults(
  directories: readonly string[],
  out: string,
  log: (line: string) => void,
  incomplete: (name: string) => void,
): AsyncGenerator<Result> {
  const sources = directories.flatMap(resultFolders).map((folder) => ({ folder, run: readRun(folder) as StoredRun }));
  if (sources.length === 0) throw new InputError(`no results in ${directories.join(", ")}`);
  // Everything is read and checked first, so that a contradiction leaves the output as it was.
  const merges = [];
  for (const parts of group(sources, ({ run }) => run.experiment).values()) {
    const runs = parts.map(({ run }) => run);
    const experiment = await storedExperiment(parts[0].folder, runs[0]);
    const folder = join(out, experiment.name);
    const trials = new JobMap<Trial>();
    for (const source of [...parts.map((part) => part.folder), folder])
      addTrials(trials, readTrials(source), join(source, "trials.csv"));
    const selection = widest(runs);
    // Format 1 had no explanations, so such runs are complete without their trials.
    const asRun = runs.every(({ format }) => format === 1) ? { ...experiment, explanations: [] } : experiment;
    const [planned] = plan([asRun], selection);
    takeStoredVersions(planned, trials);
    merges.push({ folder, parts, runs, trials, selection, planned });
  }
  const place = ({ planned }: { planned: Plan }): number =>
    experiments.findIndex(({ name }) => name === planned.experiment.name);
  for (const { folder, parts, runs, trials, selection, planned } of merges.sort((a, b) => place(a) - place(b))) {
    if (runs.some(({ seed }) => seed !== selection.seed))
      log(`${runs[0].experiment}: every seed's trials are kept, and the outputs show seed ${selection.seed}`);
    yield await Store.use(
      folder,
      async (store) => {
        addTrials(store.trials, trials.values(), folder);
        store.finish(planned.tasks.map(({ job }) => job));
        const command = [...new Set(runs.map(wholeCommand))].join("; ");
        describeRun(folder, planned.experiment, { ...recordOf(planned.experiment, selection), command });
        for (const part of parts) copyOutputs(part.folder, folder);
        const missing = whatIsMissing(planned, store, runs);
        for (const line of missing) log(line);
        if (missing.length > 0 && wereExpected(runs)) incomplete(planned.experiment.name);
        const seconds = noTimings();
        return { folder, outputs: await draw(planned, selection, store, seconds), seconds };
      },
      log,
    );
  }
  for (const name of neverReached(sources, directories)) {
    log(`${name}: no shard has reached it`);
    incomplete(name);
  }
}
