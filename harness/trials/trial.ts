// A trial is one solver on one instance. Its job says everything needed to run it again.
import { unescape as unescapePercent } from "node:querystring";
import type { Values } from "../../cnf/options.ts";
import type { JobMap } from "./job-map.ts";

export interface Job {
  generator: string;
  parameters: Values;
  seed: number;
  index: number;
  solver: string;
  /** "name=value" for each option that is not at its default; for an external solver, its command as JSON. */
  options: string;
  limits: string;
  /** The generator's version and the solver's, as "g1s1". That of an external program is a digest of its files. */
  version: string;
}

export const STATUSES = [
  "ok",
  "unknown",
  "clause_limit",
  "dead_end_limit",
  "timeout",
  "memory_limit",
  "wrong_model",
  "crashed",
  "out_of_memory",
  "bad_input",
] as const;
export type Status = (typeof STATUSES)[number];

export interface Outcome {
  status: Status;
  /** Those of DECIMAL_METRICS are strings, `satisfiable` is a boolean, and the rest are numbers. */
  metrics: Values;
  seconds: number;
}

/** They may have more digits than a double, or lie outside its range. Only `models` is exact. */
export const DECIMAL_METRICS: readonly string[] = ["models", "weight", "estimate"];

export type Trial = Job & Outcome;

/** Spelled out, since an object made by spreading takes twice the memory. */
export function trialOf(job: Job, { status, metrics, seconds }: Outcome): Trial {
  const { generator, parameters, seed, index, solver, options, limits, version } = job;
  return { generator, parameters, seed, index, solver, options, limits, version, status, metrics, seconds };
}

/** The generator of a job on a user's file. Its parameters are `file` and `sha256`. */
export const FILE: string = "file";

/** The generator of a job that carries its formula, as the parameter `dimacs`. */
export const GIVEN: string = "given";

export function isExternal(job: Job): boolean {
  return job.options.startsWith("[");
}

/** The trial says nothing about its solver, and is tried again by the next run. */
export function failed({ status }: Outcome): boolean {
  return status === "crashed" || status === "out_of_memory" || status === "bad_input";
}

/** Stopped before its end, so its counters are lower bounds. */
export function capped(outcome: Outcome): boolean {
  return outcome.status !== "ok" && outcome.status !== "unknown";
}

/** Running the job again must give the same status and metrics. An external program may give up by its own clock. */
export function repeatable(trial: Trial): boolean {
  if (isExternal(trial)) return trial.status === "ok";
  return !failed(trial) && trial.status !== "timeout" && trial.status !== "memory_limit";
}

/** The path of a plug-in may hold a space, so such characters are escaped. */
export function formatPairs(values: object): string {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return given.map(([name, value]) => `${name}=${String(value).replace(/[\s%=]/g, encodeURIComponent)}`).join(" ");
}

export function parsePairs(text: string): Record<string, string> {
  return Object.fromEntries(text === "" ? [] : text.split(" ").map((pair) => pair.split("=").map(unescapePercent)));
}

const cellKeys = new WeakMap<Values, string>();

export function cellKey({ generator, parameters }: Job): string {
  let key = cellKeys.get(parameters);
  if (key === undefined) {
    key = Object.entries(parameters)
      .map(([name, value]) => `${name}=${value}`)
      .sort()
      .join("\t");
    cellKeys.set(parameters, key);
  }
  return `${generator}\t${key}`;
}

export function instanceKey(job: Job): string {
  return `${cellKey(job)}\t${job.seed}\t${job.index}`;
}

/** Two jobs with the same key are the same trial. */
export function keyOf(job: Job): string {
  return `${instanceKey(job)}\t${job.solver}\t${job.options}\t${job.limits}\t${job.version}`;
}

/** Format 1 did not record which build of an external program ran. Its answers stand for whichever is there now. */
export function storedTrial(trials: JobMap<Trial>, job: Job): Trial | undefined {
  const trial = trials.get(job);
  if (trial || !isExternal(job)) return trial;
  const earlier = trials.get({ ...job, version: job.version.replace(/s.*/, "s0") });
  return earlier && !failed(earlier) && earlier.status !== "wrong_model" ? earlier : undefined;
}

export function describe(job: Job): string {
  const solver = isExternal(job) ? job.solver : `${job.solver} ${job.options}`.trim();
  if (job.generator === FILE) return `${solver} on ${job.parameters.file}`;
  return `${solver} on ${job.generator} ${formatPairs(job.parameters)} seed=${job.seed} index=${job.index}`;
}

/** How two outcomes of one job differ, time aside; empty if they do not. Of an external one only the answer must repeat. */
export function differences(a: Trial, b: Trial): string[] {
  const [first, second]: Values[] = [a, b].map(({ status, metrics }) => ({ status, ...metrics }));
  const compared = isExternal(a) ? ["satisfiable", "models"] : Object.keys({ ...first, ...second });
  const names = compared.filter((name) => first[name] !== second[name]);
  return names.map((name) => `${name} ${first[name] ?? "missing"} against ${second[name] ?? "missing"}`);
}

const COLUMNS = ["generator", "seed", "index", "solver", "options", "limits", "version", "status", "seconds"];
export const EXTERNAL_METRICS: readonly string[] = ["cpu_seconds", "memory_mb"];

/** Whether a name belongs to a column of trials.csv that we fill, or to every JavaScript object. No counter may take it. */
export function isReserved(name: string): boolean {
  return [...COLUMNS, ...DECIMAL_METRICS, ...EXTERNAL_METRICS, "satisfiable"].includes(name) || name in {};
}
