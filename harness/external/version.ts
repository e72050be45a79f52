// The version of a program: a digest of its own file, and of every file that its arguments name and that it does not write.

import { accessSync, constants, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { group } from "d3-array";
import { InputError } from "../../cnf/errors.ts";
import { fingerprint, shortDigest } from "../files/fingerprint.ts";
import { formatPairs } from "../trials/trial.ts";
import type { Arm, ProgramArm } from "../types/experiment.ts";

const SCRIPT = /\.(sh|bash|awk|py|[cm]?[jt]s|jar|pl|rb|jl|r|lua)$/i;
const REDIRECTION = />+\s*("[^"]*"|'[^']*'|\S+)/g;
/** What parts a file's name from the rest of an argument, such as `--config=a.ini` or a line for `sh -c`. */
const SEPARATORS = /[\s=,;|&<()@'"`]+/;

function isFile(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The file that running this word from `home` would start. */
function programFile(word: string, home: string): string | undefined {
  const folders = /[\\/]/.test(word) ? [""] : (process.env.PATH ?? "").split(delimiter);
  const endings = process.platform === "win32" ? ["", ".exe", ".com"] : [""];
  const paths = folders.flatMap((folder) => endings.map((ending) => resolve(home, folder, word + ending)));
  return paths.find((path) => isFile(path, constants.X_OK));
}

/** The script or the program that an argument is. No trial writes those. */
function codeFile(word: string, home: string): string | undefined {
  return SCRIPT.test(word) && isFile(resolve(home, word), constants.R_OK)
    ? resolve(home, word)
    : programFile(word, home);
}

/** All that an argument could be naming, whether or not there is such a file. */
function namesIn(word: string, home: string): string[] {
  if (codeFile(word, home)) return [];
  const names = new Set([word, word.slice(word.indexOf("=") + 1), ...word.replace(REDIRECTION, "").split(SEPARATORS)]);
  return [...names].filter((name) => name !== "" && !/^\/(dev|proc)\//.test(name));
}

/** The files that a command could be reading or writing. Only running it shows which. */
export function namedFiles([, ...args]: readonly string[], home: string): string[] {
  return args.flatMap((word) => namesIn(word, home));
}

/** Whether a named file counts towards the version, unless the program is known to write it. */
export function hasContent(name: string, home: string): boolean {
  return isFile(resolve(home, name), constants.R_OK) && statSync(resolve(home, name)).size > 0;
}

function digestOfProgram({ command, revision }: ProgramArm, home: string, written: ReadonlySet<string>): string {
  const [program, ...args] = command;
  const file = programFile(program, home);
  if (!file) {
    const cause = isFile(resolve(home, program), constants.F_OK)
      ? "it is not executable, or needs ./ in front"
      : "no such file or directory";
    throw new InputError(`cannot run ${program}: ${cause}`);
  }
  const code = [file, ...args.flatMap((word) => codeFile(word, home) ?? [])];
  const inputs = namedFiles(command, home).filter((name) => !written.has(name) && hasContent(name, home));
  const files = [...code.filter((path) => isFile(path, constants.R_OK)), ...inputs.map((name) => resolve(home, name))];
  return shortDigest([...files.map(fingerprint), ...(revision === undefined ? [] : [revision])].join());
}

/** A program need not do the same twice, so a study that names it twice runs it twice. The second's version ends in "-2". */
export function numberRepeats<T extends Pick<ProgramArm, "command" | "limits" | "version">>(
  programs: readonly T[],
): void {
  const same = group(programs, ({ command, limits = {}, version }) =>
    JSON.stringify([command, formatPairs(limits), version]),
  );
  for (const repeats of same.values()) {
    for (const [i, program] of repeats.entries()) if (i > 0) program.version += `-${i + 1}`;
  }
}

export function programsAmong(arms: readonly Arm[]): ProgramArm[] {
  return [...new Set(arms)].filter((arm) => arm.kind === "program");
}

export function setVersions(
  programs: readonly ProgramArm[],
  home: string,
  written: ReadonlySet<string> = new Set(),
): void {
  for (const program of programs) program.version = digestOfProgram(program, home, written);
  numberRepeats(programs);
}
