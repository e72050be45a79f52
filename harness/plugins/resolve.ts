// From names, paths and objects to solvers and generators that are ready to run.

import { InputError, named } from "../../cnf/errors.ts";
import type { Options, Values } from "../../cnf/options.ts";
import { isPlugin, looseValues, readValues } from "../../cnf/options.ts";
import type { Generator } from "../../generators/generator.ts";
import { generators } from "../../generators/index.ts";
import { solvers, solversFor } from "../../solvers/index.ts";
import type { Solver } from "../../solvers/solver.ts";
import type { Job } from "../trials/trial.ts";
import { isExternal, parsePairs } from "../trials/trial.ts";
import { generatorOf, ruleOf, solverOf } from "./guards.ts";
import { loadPlugin, pluginOf } from "./load.ts";
import type { Plugin } from "./shapes.ts";

/** A solver with its options checked, and the plug-ins that either comes from. */
export interface Ready {
  solver: Solver;
  options: Values;
  plugins: Plugin[];
}

function pluginFor(given: unknown, kind: string, home: string): Plugin | undefined {
  if (isPlugin(given)) return loadPlugin(given, home);
  const isCode = typeof given === "function" || (typeof given === "object" && given !== null && kind !== "option");
  return isCode ? pluginOf(given, (given as { name?: string }).name || `the ${kind}`) : undefined;
}

/** Checks the options, and puts a guarded function in place of each plug-in among them. */
export function readyOptions(
  owner: string,
  known: Options,
  given: Record<string, unknown>,
  home: string,
): Omit<Ready, "solver"> {
  const rules = Object.entries(known).flatMap(([name, option]) => {
    const plugin = "pluggable" in option ? pluginFor(given[name], "option", home) : undefined;
    return plugin ? [{ name, plugin }] : [];
  });
  const options = readValues(owner, known, {
    ...given,
    ...Object.fromEntries(rules.map(({ name }) => [name, undefined])),
  });
  // Only the solvers that declare an option pluggable read it, and they know that it may be a function.
  Object.assign(options, Object.fromEntries(rules.map(({ name, plugin }) => [name, ruleOf(plugin, name)])));
  return { options, plugins: rules.map(({ plugin }) => plugin) };
}

/** With a `task`, a solver for another is refused. */
export function readySolver(
  which: unknown,
  given: Record<string, unknown>,
  home: string,
  task?: Solver["task"],
): Ready {
  const plugin = pluginFor(which, "solver", home);
  const solver = plugin ? solverOf(plugin, task) : named("solver", solvers, String(which));
  if (task && solver.task !== task) {
    const belongs =
      solver.task === "instrument"
        ? "is an instrument, for experiments only"
        : `belongs to ${solver.task}, not to ${task}`;
    throw new InputError(
      `the solver ${solver.name} ${belongs}; for ${task} there are ${solversFor(task)
        .map(({ name }) => name)
        .join(", ")}`,
    );
  }
  const { options, plugins } = solver.anyOptions
    ? { options: looseValues(given), plugins: [] }
    : readyOptions(solver.name, solver.options, given, home);
  return { solver, options, plugins: plugin ? [plugin, ...plugins] : plugins };
}

export function readyGenerator(which: unknown, home: string): { generator: Generator; plugins: Plugin[] } {
  const plugin = pluginFor(which, "generator", home);
  if (plugin) return { generator: generatorOf(plugin), plugins: [plugin] };
  return { generator: named("generator", generators, String(which)), plugins: [] };
}

/** The names of all the user's code that a job runs. */
export function pluginsOf(job: Job): string[] {
  const ofSolver = isExternal(job)
    ? []
    : [job.solver, ...(job.options === "" ? [] : Object.values(parsePairs(job.options)))];
  return [job.generator, ...ofSolver].filter(isPlugin);
}
