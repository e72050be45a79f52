// The command line.
import { unknownName } from "../cnf/errors.ts";
import { completions } from "./arguments/completion.ts";
import { narrowed, print } from "./arguments/flags.ts";
import { checkNpmSettings } from "./arguments/npm.ts";
import { COMMANDS } from "./commands/index.ts";
import { addCommand, main } from "./main.ts";

const NAMES = Object.keys(COMMANDS);

/** The shell's script gives the whole line, starting with our own name. Undefined where yargs is to answer. */
async function offeredAfter([, name, ...words]: readonly string[]): Promise<string[] | undefined> {
  return NAMES.includes(name) && words.length > 0 ? completions(await COMMANDS[name](), words) : undefined;
}

if (process.argv.length === 2) process.argv.push("--help");
const [first, ...words] = process.argv.slice(2);
const offered = first === "--get-yargs-completions" ? await offeredAfter(words) : undefined;

if (offered) {
  if (offered.length > 0) print(...offered);
} else {
  const isCommand = NAMES.includes(first);
  const commands = await Promise.all((isCommand ? [first] : NAMES).map((name) => COMMANDS[name]()));
  await main("dplab", (parser) => {
    const known = [...NAMES, "completion", "help"];
    if (!first.startsWith("-") && !known.includes(first)) throw unknownName("command", first, known);
    if (isCommand) {
      const meant = narrowed(commands[0], words);
      checkNpmSettings(`dplab ${first}`, meant.command.flags(meant.words), words);
    }
    // Flags may stand before the command's name.
    for (const command of commands) {
      const name = command.usage.split(" ")[0];
      addCommand(parser, command, process.argv.slice(process.argv.indexOf(name, 2) + 1));
    }
    return parser
      .completion("completion", "Print a script for Tab completion in bash or zsh")
      .demandCommand(1, "Name a command");
  });
}
