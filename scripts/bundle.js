// Compiles the source to dist/. Modules that are always loaded together share a file, since loading them one by one takes
// longer than a small command's work. Each module stands once, whatever starts it, and dependencies stay in their packages.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

/** What is started by its path: by users, or as a process or a thread. */
const ENTRIES = [
  "index.ts",
  "scripts/dplab.ts",
  "scripts/cli.ts",
  "scripts/bench.ts",
  "scripts/calibrate.ts",
  "scripts/calibration/thread.ts",
  "harness/running/worker-main.ts",
  "harness/running/worker-thread.ts",
  "harness/threads/piece-thread.ts",
];

/** @type {(dist: string, settings?: import("esbuild").BuildOptions) => Promise<void>} */
export async function bundle(dist, settings = {}) {
  await createRequire(import.meta.url)("esbuild").build({
    absWorkingDir: fileURLToPath(new URL("..", import.meta.url)),
    entryPoints: ENTRIES,
    outbase: ".",
    outdir: dist,
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    packages: "external",
    format: "esm",
    platform: "node",
    target: "node20.19",
    ...settings,
  });
}
