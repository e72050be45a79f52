// From an experiment and what the user selected to the list of its trials.

import { InputError, named, unknownName } from "../../cnf/errors.ts";
import { DECIMAL, isPlugin, looseValues, readValues, type Value, type Values } from "../../cnf/options.ts";
import { generators, readParameters } from "../../generators/index.ts";
import { solvers } from "../../solvers/index.ts";
import { readLimits, TRIAL_LIMITS } from "../running/execute.ts";
import type { Arm, Attempt, Cell, Experiment } from "../types/experiment.ts";
import { JobMap } from "./job-map.ts";
import { FILE, formatPairs, type Job } from "./trial.ts";

export interface Selection {
  seed: number;
  full: boolean;
  instances?: number;
  /** "n=40,m=50". A key given twice matches either value. */
  where?: string;
}

export interface Task {
  job: Job;
  cost: number;
}

/** The jobs of one arm in one cell. */
export interface Group {
  at: Values;
  solver: string;
  papersLimit: boolean;
  jobs: Job[];
  /** Set if the jobs belong to an explanation, which changes something about them. */
  attempt?: Attempt;
}

export interface Plan {
  experiment: Experiment;
  groups: Group[];
  /** Every job once, with those of an instance side by side. */
  tasks: Task[];
}

/** All trials of an experiment are held in memory. */
export const MAX_TRIALS: number = 1_000_000;

/** The explanations were found with the first few seeds, so they are tried on the run's seed plus this. */
export const FRESH_SEED_OFFSET: number = 1000;

export function labelOf(arm: Arm): string {
  return arm.label ?? arm.solver;
}

/** A fixed formula is the same at every index. */
export function isFixed(generator: string): boolean {
  return generator === FILE || (!isPlugin(generator) && Boolean(named("generator", generators, generator).fixed));
}

/** Ours have a number. Users' code has a digest, after our number if it plugs into a solver of ours. */
export function versionOf(cell: Pick<Cell, "generator" | "version">, { solver, command, version }: Arm): string {
  const ofGenerator =
    cell.version ?? (cell.generator === FILE ? 0 : named("generator", generators, cell.generator).version);
  const ours = command || isPlugin(solver) ? [] : [named("solver", solvers, solver).version];
  return `g${ofGenerator}s${[...ours, ...(version === undefined ? [] : [version])].join("-")}`;
}

export function optionsOf({ solver, options = {}, command, metrics }: Arm): string {
  if (command) return JSON.stringify(metrics ? [...command, metrics] : command);
  if (isPlugin(solver)) return formatPairs(looseValues(options));
  const known = named("solver", solvers, solver).options;
  const values = Object.entries(readValues(solver, known, options));
  return formatPairs(Object.fromEntries(values.filter(([name, value]) => value !== known[name].default)));
}

function sameValue(a: Value | undefined, b: Value): boolean {
  return String(a) === String(b) || (typeof a === "number" && DECIMAL.test(String(b)) && a === Number(b));
}

export function matches(at: Values, wanted: Values): boolean {
  return Object.entries(wanted).every(([key, value]) => sameValue(at[key], value));
}

function parseWhere(where: string | undefined): Map<string, string[]> {
  const wanted = new Map<string, string[]>();
  for (const pair of where?.split(",") ?? []) {
    const match = /^\s*([^=\s]+)\s*=\s*(\S.*?)\s*$/.exec(pair);
    if (!match) throw new InputError(`--where takes KEY=VALUE pairs with commas between them, not "${pair}"`);
    // In a summary, `ratio` is measured / published, so the clauses per variable go by another name.
    const key = match[1] === "ratio" ? "m_per_n" : match[1];
    wanted.set(key, [...(wanted.get(key) ?? []), match[2]]);
  }
  return wanted;
}

function parametersOf({ generator, parameters }: Cell): Values {
  return generator === FILE || isPlugin(generator) ? parameters : readParameters(generator, parameters);
}

/** A cell as it will be run: with checked parameters, the selected arms, and its number of instances. */
interface Chosen extends Pick<Cell, "generator" | "parameters" | "arms" | "cost" | "fresh" | "version"> {
  at: Values;
  count: number;
  attempt?: Attempt;
}

function choose(cell: Cell, { full, instances }: Selection, wanted: Map<string, string[]>): Chosen {
  const parameters = parametersOf(cell);
  const at = { ...cell.labels, ...parameters };
  const selected = (arm: Arm): boolean =>
    [...wanted].every(([key, values]) =>
      values.some((value) => sameValue(key === "solver" ? labelOf(arm) : at[key], value)),
    );
  const count = isFixed(cell.generator) ? 1 : (instances ?? cell.instances[full ? "full" : "quick"]);
  return { ...cell, parameters, at, count, arms: cell.arms.filter(selected) };
}

/** The cell again for each attempt at an explanation. It keeps its `at`, so it is selected and shown with the cell. */
function attemptsOn(cell: Chosen, { explanations = [] }: Experiment): Chosen[] {
  return explanations.flatMap(({ of, attempts }) =>
    attempts
      .filter((attempt) => matches(cell.at, attempt.at ?? {}))
      .map((attempt) => ({
        ...cell,
        attempt,
        fresh: true,
        parameters: readParameters(cell.generator, { ...cell.parameters, ...attempt.parameters }),
        arms: cell.arms
          .filter((arm) => labelOf(arm) === of.solver)
          .map((arm) => ({ ...arm, options: { ...arm.options, ...attempt.options } })),
      })),
  );
}

function groupOf(cell: Chosen, arm: Arm, runsSeed: number): Group {
  const { generator, parameters, at, count, fresh, attempt } = cell;
  const seed = fresh ? (runsSeed % (Number.MAX_SAFE_INTEGER - FRESH_SEED_OFFSET)) + FRESH_SEED_OFFSET : runsSeed;
  const [solver, options, version] = [arm.solver, optionsOf(arm), versionOf(cell, arm)];
  const limits = formatPairs(readLimits(arm.limits ?? {}, TRIAL_LIMITS));
  const jobs = Array.from({ length: count }, (_, index) => {
    return { generator, parameters, seed, index, solver, options, limits, version };
  });
  return { at, solver: labelOf(arm), papersLimit: arm.papersLimit ?? false, jobs, attempt };
}

function planOne(experiment: Experiment, selection: Selection, wanted: Map<string, string[]>): Plan {
  const own = experiment.cells.map((cell) => choose(cell, selection, wanted));
  const cells = [...own, ...own.flatMap((cell) => attemptsOn(cell, experiment))];
  if (cells.reduce((sum, { count, arms }) => sum + count * arms.length, 0) > MAX_TRIALS)
    throw new InputError(
      `${experiment.name} would have more than ${MAX_TRIALS} trials, which is the limit for one run`,
    );
  const plan: Plan = { experiment, groups: [], tasks: [] };
  const seen = new JobMap<true>();
  for (const cell of cells) {
    const groups = cell.arms.map((arm) => groupOf(cell, arm, selection.seed));
    plan.groups.push(...groups);
    for (let index = 0; index < cell.count; index++) {
      for (const { jobs } of groups) {
        const job = jobs[index];
        if (!seen.get(job)) plan.tasks.push({ job, cost: cell.cost });
        seen.set(job, true);
      }
    }
  }
  return plan;
}

/** The plans of the experiments in which the selection matches anything. */
export function plan(experiments: readonly Experiment[], selection: Selection): Plan[] {
  const wanted = parseWhere(selection.where);
  const cells = wanted.size > 0 ? experiments.flatMap(({ cells }) => cells) : [];
  const places = cells.flatMap((cell) =>
    cell.arms.map((arm): Values => ({ ...cell.labels, ...parametersOf(cell), solver: labelOf(arm) })),
  );
  const keys = [...new Set(places.flatMap(Object.keys))];
  for (const key of wanted.keys()) if (!keys.includes(key)) throw unknownName("--where key", key, keys);
  const plans = experiments
    .map((experiment) => planOne(experiment, selection, wanted))
    .filter(({ tasks }) => tasks.length > 0);
  if (plans.length > 0) return plans;
  const offered = [...wanted.keys()].map(
    (key) => `${key} is one of ${[...new Set(places.flatMap((at) => at[key] ?? []))].join(", ")}`,
  );
  throw new InputError(`--where ${selection.where} matches no cell: ${offered.join("; ")}`);
}
