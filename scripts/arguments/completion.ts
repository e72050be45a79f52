// What Tab offers for a value or a positional argument. yargs completes the names of commands and flags.
import type { Command, Flag } from "./flags.ts";
import { narrowed } from "./parse.ts";

async function offersOf(flag: Flag | undefined): Promise<readonly string[]> {
  return (await flag?.offers?.()) ?? [];
}

async function candidates(named: Command, before: readonly string[]): Promise<readonly string[]> {
  const { command, words } = narrowed(named, before);
  if (command.subcommands && words.length === 0) return command.subcommands.map(({ usage }) => usage);
  const flags = command.flags(words);
  const awaitingValue = (word: string | undefined): Flag | undefined => {
    const flag = word?.startsWith("--") ? flags[word.slice(2)] : undefined;
    return flag?.type === "string" ? flag : undefined;
  };
  const flag = awaitingValue(words.at(-1));
  if (flag) return offersOf(flag);
  const given = words.filter((word, i) => !word.startsWith("--") && !awaitingValue(words[i - 1]));
  const takesMore = given.length === 0 || command.usage.includes("..");
  return takesMore ? offersOf(Object.values(command.positionals ?? {})[0]) : [];
}

/** `words` follow the command's name, and end with the one that is being typed. Undefined if that is the name of a flag. */
export async function completions(command: Command, words: readonly string[]): Promise<string[] | undefined> {
  // bash splits "--solver=c" into three words, and zsh leaves it whole.
  const before = words.slice(0, -1).filter((word) => word !== "=");
  const [, joined = "", current] = /^(--[\w-]+=)?(.*)$/s.exec(words.at(-1) ?? "") as RegExpExecArray;
  if (joined) before.push(joined.slice(0, -1));
  else if (current.startsWith("-")) return undefined;
  const matching = (await candidates(command, before)).filter((name) => name.startsWith(current));
  return matching.map((name) => joined + name);
}
