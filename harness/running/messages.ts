// What passes between the runner, its lanes (processes), and their workers (threads).

import { InputError } from "../../cnf/errors.ts";
import type { Job, Outcome } from "../trials/trial.ts";
import { now } from "./pauses.ts";

/** Where a run's trials find users' files and commands, and how they read the files. */
export interface Setting {
  home: string;
  force: boolean;
}

/** The runner's order to a lane. All the jobs have the same limit on memory. */
export interface Batch extends Setting {
  jobs: Job[];
  /** Megabytes. */
  heap: number;
  memory?: number;
}

/** How one job went. */
export interface Report {
  outcome: Outcome;
  /** Seconds spent on making or reading the instance. */
  generating: number;
  /** When it ended, on the clock of `now`. */
  ended: number;
  /** Why it failed. */
  error?: string;
  warnings?: string[];
  /** The end of what an external solver printed, if the trial is not `ok`. */
  output?: string;
}

/** The end of a batch. Jobs that it has not reported are to be run again. A `refusal` is bad input that ends the run. */
export interface Done {
  done: true;
  refusal?: string;
}

/** From a worker to its lane: an external program has started as this process, or with null, has ended. */
export interface Started {
  program: number | null;
}

export function failure(status: Outcome["status"], error?: string): Report {
  return { outcome: { status, metrics: {}, seconds: 0 }, generating: 0, ended: now(), error };
}

/** A program or its scratch files cannot be set up. That is no fault of the formula, and ends the run. */
export class CannotRun extends InputError {}
