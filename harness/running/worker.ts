// A worker thread: runs a batch of jobs, and reports each as soon as it is done.

import { resolve } from "node:path";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { DimacsFile } from "../../cnf/dimacs/reader.ts";
import { IN_A_STUDY } from "../../cnf/dimacs/reader.ts";
import { InputError, named } from "../../cnf/errors.ts";
import type { Formula } from "../../cnf/formula.ts";
import { readValues } from "../../cnf/options.ts";
import { instanceName, instanceOf, readParameters } from "../../generators/index.ts";
import { solvers } from "../../solvers/index.ts";
import { execute, readLimits, TRIAL_LIMITS } from "./execute.ts";
import type { Batch, Done, Report, Setting } from "./messages.ts";
import { CannotRun, failure } from "./messages.ts";
import { now } from "./pauses.ts";
import { FILE, instanceKey, isExternal, type Job, parsePairs } from "./trial.ts";

const { port, scratch }: { port: MessagePort; scratch: string } = workerData;

interface Instance extends Partial<DimacsFile> {
  formula: Formula;
  /** Names the random numbers that a solver may draw on it. */
  name: string;
}

/** The solvers of a study meet a file one after the other, so the latest is kept. */
let latest: { key: string; instance: Instance } | undefined;

async function load(job: Job, { home, force }: Setting, warn: (warning: string) => void): Promise<Instance> {
  if (job.generator !== FILE) {
    const parameters = readParameters(job.generator, job.parameters);
    const instance = [job.generator, parameters, job.seed, job.index] as const;
    return { formula: instanceOf(...instance), name: instanceName(...instance) };
  }
  const { readDimacsFile } = await import("../files/formula.ts");
  const name = String(job.parameters.file);
  const options = { name, anyProblem: true, force: force ? warn : undefined, keepLines: true, advice: IN_A_STUDY };
  return { ...(await readDimacsFile(resolve(home, name), options)), name: String(job.seed) };
}

/** Until V8 has compiled a solver, it is many times slower. */
const WARM_UP_MS = 50;
const warmed = new Map<string, number>();

/** Repeats a solver's first trial on this thread for a while, so that its first `seconds` compare with later ones. */
function whenWarm<T>(solver: string, trial: () => T): T {
  for (;;) {
    const [before, start] = [warmed.get(solver) ?? 0, performance.now()];
    const outcome = trial();
    const took = performance.now() - start;
    warmed.set(solver, before + took);
    if (Math.max(before, took) >= WARM_UP_MS) return outcome;
  }
}

async function solve(
  job: Job,
  instance: Instance,
  home: string,
): Promise<Pick<Report, "outcome" | "error" | "output">> {
  const limits = readLimits(parsePairs(job.limits), TRIAL_LIMITS);
  if (isExternal(job)) {
    const { runExternal } = await import("../external/trial.ts");
    return runExternal(job, instance, { limits, home, scratch, started: (program) => port.postMessage({ program }) });
  }
  const solver = named("solver", solvers, job.solver);
  const options = readValues(solver.name, solver.options, parsePairs(job.options));
  const { formula, name, problem } = instance;
  if (problem && solver.task === "count") throw new InputError(problem);
  const { status, metrics, seconds } = whenWarm(solver.name, () => execute(solver, formula, options, limits, name));
  return { outcome: { status, metrics, seconds } };
}

async function trial(job: Job, setting: Setting): Promise<Report> {
  const [start, key] = [now(), instanceKey(job)];
  const warnings: string[] = [];
  if (latest?.key !== key) {
    latest = undefined;
    latest = { key, instance: await load(job, setting, (warning) => warnings.push(warning)) };
  }
  const generating = (now() - start) / 1000;
  const result = await solve(job, latest.instance, setting.home);
  return { ...result, generating, ended: now(), ...(warnings.length > 0 && { warnings }) };
}

/** An error costs only its trial, unless it is bad input that every other trial would meet too. */
async function work(batch: Batch): Promise<Done> {
  for (const job of batch.jobs) {
    try {
      port.postMessage(await trial(job, batch));
    } catch (error) {
      if (!(error instanceof InputError)) port.postMessage(failure("crashed", String(error)));
      else if (job.generator === FILE && !(error instanceof CannotRun))
        port.postMessage(failure("bad_input", error.message));
      else return { done: true, refusal: error.message };
    }
  }
  return { done: true };
}

parentPort?.on("message", async (batch: Batch) => port.postMessage(await work(batch)));
parentPort?.postMessage("ready");
