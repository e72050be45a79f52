// What the commands share: flags made from option tables, and reading them back.

import type { Argv } from "yargs";
import { accepts, type Options, readGiven, type Values } from "../../cnf/options.ts";
import { flagOf } from "../../harness/external/shell.ts";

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

/** The flags that the command does not know itself, for a plug-in. */
export function otherFlags(args: Args, known: readonly string[]): Values {
  const own = ["_", "$0", "--", "json", ...known.map(flagOf)];
  const names = Object.keys(args).filter((flag) => !own.includes(flag));
  return Object.fromEntries(names.map((flag) => [flag.replaceAll("-", "_"), String([args[flag]].flat().at(-1))]));
}

export function print(...lines: string[]): void {
  process.stdout.write(`${lines.join("\n")}\n`);
}

export function log(line: string): void {
  // On a terminal the line may land on top of a progress bar.
  process.stderr.write(`${process.stderr.isTTY ? "\r\x1b[K" : ""}${line}\n`);
}
