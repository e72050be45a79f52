// Builds a copy of dplab with something changed in its source. The checkout stays as it is.
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "esbuild";
import { bundle, kernelModule } from "../bundle.js";

export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));
const KERNEL = join(ROOT, "solvers/counting/kernel");
const ASSEMBLY = join(KERNEL, "assembly");

export type Edit = [file: string, right: string, wrong: string];

/** By path, the text of each file that the edits change. */
export function editedFiles(edits: readonly Edit[]): Map<string, string> {
  const files = new Map<string, string>();
  for (const [file, right, wrong] of edits) {
    const path = join(ROOT, file);
    const parts = (files.get(path) ?? readFileSync(path, "utf8")).split(right);
    if (parts.length !== 2) throw new Error(`${file} has "${right}" ${parts.length - 1} times, and not once`);
    files.set(path, parts.join(wrong));
  }
  return files;
}

/** The same with the kernel compiled anew, if the edits are to its source. */
function plantedFiles(edits: readonly Edit[], folder: string): Map<string, string> {
  const files = editedFiles(edits);
  const ofKernel = [...files].filter(([path]) => dirname(path) === ASSEMBLY);
  if (ofKernel.length === 0) return files;
  const copy = join(folder, "assembly");
  cpSync(ASSEMBLY, copy, { recursive: true });
  for (const [path, text] of ofKernel) writeFileSync(join(copy, relative(ASSEMBLY, path)), text);
  return files.set(join(KERNEL, "binary.ts"), kernelModule(copy));
}

/** Fills an empty folder. Returns the copy's command line, and the files that differ. */
export async function plant(
  edits: readonly Edit[],
  folder: string,
): Promise<{ dplab: string; files: Map<string, string> }> {
  for (const name of ["dist/about.json", "package.json"]) cpSync(join(ROOT, name), join(folder, name));
  for (const name of ["node_modules", "experiments"]) symlinkSync(join(ROOT, name), join(folder, name), "junction");
  const files = plantedFiles(edits, folder);
  const planting: Plugin = {
    name: "fault",
    setup(build) {
      build.onLoad({ filter: /\.ts$/ }, ({ path }) =>
        files.has(path) ? { contents: files.get(path), loader: "ts" } : null,
      );
    },
  };
  await bundle(join(folder, "dist"), { plugins: [planting] });
  return { dplab: join(folder, "dist/scripts/dplab.js"), files };
}
