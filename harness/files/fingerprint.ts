import { createHash } from "node:crypto";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { MAX_FILE_BYTES } from "./formula.ts";
import { attempt } from "./io.ts";

const chunk = Buffer.allocUnsafe(2 ** 20);

/** The start of a file's SHA-256: a trial on a file is reused only while the file is unchanged. */
export function fingerprint(file: string): string {
  return attempt(`read ${file}`, () => {
    const [hash, descriptor] = [createHash("sha256"), openSync(file, "r")];
    try {
      for (let size = readSync(descriptor, chunk); size > 0; size = readSync(descriptor, chunk))
        hash.update(chunk.subarray(0, size));
    } finally {
      closeSync(descriptor);
    }
    return hash.digest("hex").slice(0, 16);
  });
}

/** Enough to tell one version of something from another. */
export function shortDigest(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 8);
}

/** For a formula. One that cannot be read, or is too large to, gets no digest; its trial will say why. */
export function formulaFingerprint(file: string): string {
  try {
    return statSync(file).size > MAX_FILE_BYTES ? "none" : fingerprint(file);
  } catch {
    return "none";
  }
}
