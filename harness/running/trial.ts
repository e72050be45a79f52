// A trial is one solver on one instance. Its job says everything needed to run it again.
import type { Values } from "../../cnf/options.ts";

export interface Job {
  generator: string;
  parameters: Values;
  seed: number;
  index: number;
  solver: string;
  /** "name=value" for each option that is not at its default; for an external solver, its command as JSON. */
  options: string;
  limits: string;
  /** The generator's version and the solver's, as "g1s1". */
  version: string;
}

export const STATUSES = [
  "ok",
  "unknown",
  "clause_limit",
  "dead_end_limit",
  "timeout",
  "wrong_model",
  "crashed",
  "out_of_memory",
] as const;
export type Status = (typeof STATUSES)[number];

export interface Outcome {
  status: Status;
  /** `models` is a decimal string, `satisfiable` a boolean, and the rest are numbers. */
  metrics: Values;
  seconds: number;
}

export type Trial = Job & Outcome;

/** The generator of a job on a user's file. Its parameters are `file` and `sha256`. */
export const FILE: string = "file";

export function isExternal(job: Job): boolean {
  return job.options.startsWith("[");
}

/** The trial says nothing about its solver, and is tried again by the next run. */
export function failed({ status }: Outcome): boolean {
  return status === "crashed" || status === "out_of_memory";
}

/** Stopped before its end, so its counters are lower bounds. */
export function capped(outcome: Outcome): boolean {
  return outcome.status !== "ok" && outcome.status !== "unknown";
}

/** Running the job again must give the same status and metrics. */
export function repeatable(outcome: Outcome): boolean {
  return !failed(outcome) && outcome.status !== "timeout";
}

export function formatPairs(values: object): string {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return given.map(([name, value]) => `${name}=${value}`).join(" ");
}

export function parsePairs(text: string): Record<string, string> {
  return Object.fromEntries(text === "" ? [] : text.split(" ").map((pair) => pair.split("=")));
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

export function describe(job: Job): string {
  const solver = `${job.solver} ${job.options}`.trim();
  if (job.generator === FILE) return `${solver} on ${job.parameters.file}`;
  return `${solver} on ${job.generator} ${formatPairs(job.parameters)} seed=${job.seed} index=${job.index}`;
}

/** How two outcomes of one job differ, time aside; empty if they do not. */
export function differences(a: Outcome, b: Outcome): string[] {
  const [first, second]: Values[] = [a, b].map(({ status, metrics }) => ({ status, ...metrics }));
  const names = Object.keys({ ...first, ...second }).filter((name) => first[name] !== second[name]);
  return names.map((name) => `${name} ${first[name] ?? "missing"} against ${second[name] ?? "missing"}`);
}
