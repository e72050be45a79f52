// The command line.
import { InputError, unknownName } from "../cnf/errors.ts";
import { completions } from "./arguments/completion.ts";
import { print } from "./arguments/flags.ts";
import { asksForHelp, takeName } from "./arguments/parse.ts";
import { COMMANDS } from "./commands/index.ts";
import { main, runCommand } from "./main.ts";

const NAMES = Object.keys(COMMANDS);
const ABOUT_ALL = ["completion", "--help", "-h", "--version"];

async function help(names: readonly string[], words: readonly string[]): Promise<void> {
  const { printHelp } = await import("./arguments/help.ts");
  await printHelp("dplab", await Promise.all(names.map((name) => COMMANDS[name]())), words);
}

/** The shell's script gives the whole line, starting with our own name. */
async function complete([, name, ...words]: readonly string[]): Promise<void> {
  if (!NAMES.includes(name) || words.length === 0) return help(NAMES, words);
  const offered = await completions(await COMMANDS[name](), words);
  if (!offered) await help([name], words);
  else if (offered.length > 0) print(...offered);
}

await main(async () => {
  // "dplab help count" is "dplab count --help".
  if ((process.argv[2] ?? "help") === "help") process.argv = [...process.argv.toSpliced(2, 1), "--help"];
  const given = process.argv.slice(2);
  if (given[0] === "--get-yargs-completions") return complete(given.slice(1));
  if (ABOUT_ALL.includes(given[0])) return help(NAMES, []);
  const { name, rest: words } = takeName(given);
  if (name === undefined) throw new InputError("Name a command (see --help)");
  if (!NAMES.includes(name)) throw unknownName("command", name, [...NAMES, "completion", "help"]);
  const command = await COMMANDS[name]();
  return asksForHelp(command, words) ? help([name], words) : runCommand(command, `dplab ${name}`, words);
});
