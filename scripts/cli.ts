// The command line.
import { unknownName } from "../cnf/errors.ts";
import { COMMANDS } from "./commands/index.ts";
import { main } from "./main.ts";

const TAKE_AN_EXPERIMENT = ["exp", "show", "draw"];

/** yargs completes commands and flags. This adds experiments and generators; where it offers nothing, the shell offers files. */
async function namesAfter(current: string): Promise<string[] | undefined> {
  const [command, ...words] = process.argv.slice(process.argv.indexOf("--get-yargs-completions") + 2);
  if (words.length === 0 || current.startsWith("-")) return undefined;
  const matching = (known: readonly { name: string }[]): string[] =>
    known.map(({ name }) => name).filter((name) => name.startsWith(current));
  if (command === "generate" && words.length === 1)
    return matching((await import("../generators/index.ts")).generators);
  if (!TAKE_AN_EXPERIMENT.includes(command) || words.at(-2)?.startsWith("-")) return [];
  return matching((await import("../experiments/index.ts")).experiments);
}

if (process.argv.length === 2) process.argv.push("--help");
const [first] = process.argv.slice(2);
const names = Object.keys(COMMANDS);
const commands = await Promise.all((names.includes(first) ? [first] : names).map((name) => COMMANDS[name]()));
const offered =
  first === "--get-yargs-completions" ? await namesAfter(process.argv[process.argv.length - 1]) : undefined;

if (offered) process.stdout.write(offered.map((name) => `${name}\n`).join(""));
else
  await main("dplab", (parser) => {
    const known = [...names, "completion", "help"];
    if (!first.startsWith("-") && !known.includes(first)) throw unknownName("command", first, known);
    for (const { usage, summary, flags, run } of commands) parser.command(usage, summary, flags, run);
    return parser
      .completion("completion", "Print a script for Tab completion in bash or zsh")
      .demandCommand(1, "Name a command");
  });
