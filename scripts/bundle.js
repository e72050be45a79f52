// Compiles the source to dist/. Modules that are always loaded together share a file, since loading them one by one takes
// longer than a small command's work. Each module stands once, whatever starts it, and dependencies stay in their packages.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** What is started by its path: by users, or as a process or a thread. */
const ENTRIES = [
  "index.ts",
  "scripts/dplab.ts",
  "scripts/cli.ts",
  "scripts/bench.ts",
  "scripts/calibrate.ts",
  "scripts/calibration/thread.ts",
  "scripts/drawing/thread.ts",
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

/**
 * The kernel in this folder, as the source of a module, so that the solver loads it without touching files.
 * @type {(folder: string) => string}
 */
export function kernelModule(folder) {
  const asc = fileURLToPath(new URL("../node_modules/assemblyscript/bin/asc.js", import.meta.url));
  const flags = ["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--use", "abort="];
  // The memory never grows. Without a maximum, in pages of 64 kB, V8 reserves all that `ulimit -v` leaves for the heap.
  flags.push("--maximumMemory", "256");
  // Warning 112 is about vectors passed to the host; ours only pass between the kernel's own files.
  flags.push("--disableWarning", "112");
  execFileSync(process.execPath, [asc, "index.ts", "-o", "kernel.wasm", ...flags], {
    cwd: folder,
    stdio: ["ignore", 2, 2],
  });
  const wasm = join(folder, "kernel.wasm");
  const base64 = readFileSync(wasm).toString("base64");
  rmSync(wasm);
  return `export const binary: string = "${base64}";\n`;
}
