// Runs one solver on one formula, against the clock.
import { createContext, type Context as Sandbox, Script } from "node:vm";
import { unknownName } from "../../cnf/errors.ts";
import type { Formula, Random } from "../../cnf/formula.ts";
import { integer, type Options, readValue, type Values } from "../../cnf/options.ts";
import { randomFor } from "../../generators/random.ts";
import { answerOf } from "../../solvers/index.ts";
import { type Answer, type Context, LimitReached, type Limits, type Solver } from "../../solvers/solver.ts";
import type { Outcome, Status } from "../trials/trial.ts";

export const LIMITS: Options<Required<Limits>> = {
  seconds: { kind: "number", help: "stop after this many seconds", min: 0.001, max: 2_000_000 },
  dead_ends: integer("stop after this many dead ends", 0, Number.MAX_SAFE_INTEGER),
  clauses: integer("stop at this many stored clauses or strings", 0, Number.MAX_SAFE_INTEGER),
};

/** A trial runs in a process of its own, so its megabytes can be limited too. */
export type TrialLimits = Limits & { memory?: number };

export const TRIAL_LIMITS: Options<Required<TrialLimits>> = {
  ...LIMITS,
  memory: integer("stop at this many megabytes", 16, 2 ** 30),
};

/** Checks the limits that are given, and puts them in a fixed order. */
export function readLimits(given: object, known: Options = LIMITS): TrialLimits {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  const checked = entries.sort().map(([name, value]) => {
    if (!Object.hasOwn(known, name)) throw unknownName("limit", name, Object.keys(known));
    return [name, readValue(`the limit on ${name}`, known[name], value)];
  });
  return Object.fromEntries(checked);
}

let timed: { script: Script; sandbox: Sandbox } | undefined;

/** V8 interrupts a script that runs past its timeout, WebAssembly included. So no solver has to watch a clock. */
function watched<T>(seconds: number | undefined, breakOnSigint: boolean, work: () => T): T {
  if (seconds === undefined && !breakOnSigint) return work();
  timed ??= { script: new Script("work()"), sandbox: createContext({}) };
  timed.sandbox.work = work;
  try {
    return timed.script.runInContext(timed.sandbox, { timeout: seconds && Math.ceil(1000 * seconds), breakOnSigint });
  } finally {
    timed.sandbox.work = undefined;
  }
}

/** A trial's `seconds`. More digits would be noise, and make trials.csv larger. */
export function secondsBetween(start: number, end: number): number {
  return Number(((end - start) / 1000).toPrecision(3));
}

export interface Limited<T> {
  /** Missing if a limit was hit. */
  result?: T;
  status: Status;
  counters: Values;
  seconds: number;
}

/** For a solver that somebody is waiting on. */
export interface Watching extends Pick<Context, "progress" | "countPieces" | "listener"> {
  /** If given, Ctrl-C stops the solver as a limit does, and calls this. */
  interrupted?(): void;
}

/** Does some solving within the limits. `stream` names the random numbers that it may draw. */
export function limited<T>(
  limits: Limits,
  stream: string,
  work: (context: Context) => T,
  { interrupted, ...hooks }: Watching = {},
): Limited<T> {
  let random: Random | undefined;
  const draw: Random = () => {
    random ??= randomFor(`solver ${stream}`);
    return random();
  };
  const context: Context = { limits, counters: {}, random: draw, ...hooks };
  // The clock is read inside, so that starting the watchdog is not charged to the solver.
  let [start, end] = [performance.now(), 0];
  const clocked = (): T => {
    start = performance.now();
    const result = work(context);
    end = performance.now();
    return result;
  };
  const finish = (status: Status, result?: T): Limited<T> => {
    const seconds = secondsBetween(start, end || performance.now());
    return { result, status, counters: context.counters, seconds };
  };
  try {
    return finish("ok", watched(limits.seconds, interrupted !== undefined, clocked));
  } catch (error) {
    if (error instanceof LimitReached) return finish(error.status);
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return finish("timeout");
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") {
      interrupted?.();
      return finish("unknown");
    }
    throw error;
  }
}

export function metricsOf({ models, weight, satisfiable }: Answer): Values {
  const metrics: Values = {};
  if (models !== undefined) metrics.models = String(models);
  if (weight !== undefined) metrics.weight = weight;
  if (satisfiable !== undefined) metrics.satisfiable = satisfiable;
  return metrics;
}

export function execute(
  solver: Solver,
  formula: Formula,
  options: Values,
  limits: Limits,
  stream: string,
  watching?: Watching,
): Outcome & { answer: Answer } {
  const {
    result: answer = {},
    status,
    counters,
    seconds,
  } = limited(limits, stream, (context) => answerOf(solver, formula, options, context), watching);
  const undecided = status === "ok" && solver.task === "solve" && answer.satisfiable === undefined;
  return {
    status: undecided ? "unknown" : status,
    metrics: Object.assign(metricsOf(answer), counters),
    seconds,
    answer,
  };
}
