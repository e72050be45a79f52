// The version of an external solver: a digest of its program, and of the scripts and programs that its arguments name.

import { createHash } from "node:crypto";
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { InputError } from "../../cnf/errors.ts";
import { fingerprint } from "../files/fingerprint.ts";

/** An argument that names any other file may be an output, which changes with every run. */
const SCRIPT = /\.(sh|bash|py|[cm]?[jt]s|jar|pl|rb|jl|r|lua)$/i;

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

export function programVersion([program, ...args]: readonly string[], home: string): string {
  const file = programFile(program, home);
  if (!file) {
    const cause = isFile(resolve(home, program), constants.F_OK)
      ? "it is not executable, or needs ./ in front"
      : "no such file or directory";
    throw new InputError(`cannot run ${program}: ${cause}`);
  }
  const script = (word: string): string | undefined =>
    SCRIPT.test(word) && isFile(resolve(home, word), constants.R_OK) ? resolve(home, word) : undefined;
  const files = [file, ...args.flatMap((word) => script(word) ?? programFile(word, home) ?? [])];
  const readable = files.filter((path) => isFile(path, constants.R_OK));
  return createHash("sha256").update(readable.map(fingerprint).join()).digest("hex").slice(0, 8);
}
