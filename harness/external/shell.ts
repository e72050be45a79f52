// Commands for the user to copy.
import type { Job } from "../trials/trial.ts";

/** A word as a POSIX shell needs it written. */
export function quote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function flagOf(name: string): string {
  return name.replaceAll("_", "-");
}

export function generateCommand({
  generator,
  parameters,
  seed,
  index,
}: Pick<Job, "generator" | "parameters" | "seed" | "index">): string {
  const flags = Object.entries({ ...parameters, seed, index }).map(
    ([name, value]) => `--${flagOf(name)} ${quote(String(value))}`,
  );
  return `dplab generate ${generator} ${flags.join(" ")}`;
}
