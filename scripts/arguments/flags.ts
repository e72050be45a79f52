// What the commands share: flags made from option tables, and reading them back.

import type { Argv } from "yargs";
import { InputError, named } from "../../cnf/errors.ts";
import { accepts, type Options, readGiven, readValues, type Values } from "../../cnf/options.ts";
import { SEED } from "../../generators/index.ts";
import { flagOf } from "../../harness/external/shell.ts";
import type { Solver } from "../../solvers/solver.ts";

export type Args = Record<string, unknown>;

export interface Command {
  /** As yargs takes it: the name, then the positional arguments. */
  usage: string;
  summary: string;
  flags(yargs: Argv): Argv;
  run(args: Args): Promise<void>;
}

export function text(help: string): { type: "string"; describe: string; nargs: 1 } {
  return { type: "string", describe: help, nargs: 1 };
}

export function toggle(help: string): { type: "boolean"; describe: string } {
  return { type: "boolean", describe: help };
}

export const JSON_FLAG: ReturnType<typeof toggle> = toggle("print one JSON object");
/** Values stay text until `readValue` has seen them: yargs would turn a typo into NaN. */
export function addOptions(yargs: Argv, options: Options, group?: string): Argv {
  for (const [name, option] of Object.entries(options)) {
    const help = option.kind === "choice" ? `${option.help}; ${accepts(option)}` : option.help;
    const defaultDescription = option.default === undefined ? undefined : String(option.default);
    yargs.option(flagOf(name), { ...(option.kind === "flag" ? toggle(help) : text(help)), defaultDescription, group });
  }
  return yargs;
}

/** Of a flag that is given twice, the last. */
export function given(args: Args, name: string): string | undefined {
  const value = [args[flagOf(name)]].flat().at(-1);
  return value === undefined ? undefined : String(value);
}

/** The flags of these options that are given or have a default, checked. */
export function readFlags<T>(args: Args, options: Options<T>): T {
  const values = Object.fromEntries(Object.keys(options).map((name) => [name, given(args, name)]));
  return readGiven(options, values, (name) => `--${flagOf(name)}`);
}

/** Every option of these solvers, with the names of those that take it. */
function optionsOfAll(solvers: readonly Solver[]): Options {
  const all: Options = {};
  for (const [name, option] of solvers.flatMap(({ options }) => Object.entries(options))) {
    const owners = solvers.filter(({ options }) => name in options).map((solver) => solver.name);
    all[name] ??= { ...option, help: `(${owners.join(", ")}) ${option.help}` };
  }
  return all;
}

export const SOLVER_GROUP: string = "Solver options:";

/** The flags that `readSolver` reads, and the seed of a solver's random choices. */
export function solverFlags(yargs: Argv, solvers: readonly Solver[], fallback: string): Argv {
  yargs.option("solver", { ...text(solvers.map(({ name }) => name).join(", ")), defaultDescription: fallback });
  return addOptions(
    yargs,
    { ...optionsOfAll(solvers), seed: { ...SEED, help: "the seed of --split random" } },
    SOLVER_GROUP,
  );
}

/** The chosen solver and its options. A flag that belongs to another solver is refused, not ignored. */
export function readSolver(
  args: Args,
  solvers: readonly Solver[],
  fallback: string,
): { solver: Solver; options: Values } {
  const flags = Object.keys(optionsOfAll(solvers)).filter((name) => given(args, name) !== undefined);
  const takesAll = (solver: Solver): boolean => flags.every((name) => name in solver.options);
  // Without --solver, the flags choose it: `count --small 7` means CDP.
  const implied = [named("solver", solvers, fallback), ...solvers].find(takesAll)?.name ?? fallback;
  const solver = named("solver", solvers, given(args, "solver") ?? implied);
  const foreign = flags.find((name) => !(name in solver.options));
  if (foreign) throw new InputError(`--${flagOf(foreign)} is not an option of the solver ${solver.name}`);
  return { solver, options: readValues(solver.name, solver.options, readFlags(args, solver.options)) };
}

export function print(...lines: string[]): void {
  process.stdout.write(`${lines.join("\n")}\n`);
}

export function log(line: string): void {
  // On a terminal the line may land on top of a progress bar.
  process.stderr.write(`${process.stderr.isTTY ? "\r\x1b[K" : ""}${line}\n`);
}
