import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { InputError } from "../../cnf/errors.ts";
import { MAX_FILE_BYTES } from "./formula.ts";
import { attempt } from "./io.ts";
/** The start of a file's SHA-256: a trial on a file is reused only while the file is unchanged. */
export function fingerprint(file: string): string {
  if (attempt(`read ${file}`, () => statSync(file)).size > MAX_FILE_BYTES) {
    throw new InputError(`${file}: past the limit of ${MAX_FILE_BYTES} bytes`);
  }
  return createHash("sha256")
    .update(attempt(`read ${file}`, () => readFileSync(file)))
    .digest("hex")
    .slice(0, 16);
}
