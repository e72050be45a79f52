// Where our own files are. The build moves modules about, so no module can go by its own place.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const ROOT = dirname(createRequire(import.meta.url).resolve("dplab/package.json"));

/** `path` starts at the root of the checkout or of the installed package. */
export function packageFile(path: string): string {
  return join(ROOT, path);
}
