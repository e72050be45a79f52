// Runs the built command line as a user would.
import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { vi } from "vitest";
import { skipUnless } from "../cnf/testing.ts";
import { readRecords } from "../harness/storing/csv.ts";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const DPLAB = join(ROOT, "dist", "scripts", "dplab.js");

export function launch(program, args, { input = "", ...options } = {}) {
  const child = spawn(program, args, options);
  const said = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (chunk) => {
      said[stream] += chunk;
    });
  }
  child.stdin.on("error", () => {}).end(input);
  return Object.assign(new Promise((resolve) => child.on("close", (code) => resolve({ code, ...said }))), { child });
}

/** `args` is a list, or words with spaces between them. */
export function dplab(args, options = {}) {
  return launch(process.execPath, [DPLAB, ...(Array.isArray(args) ? args : args.split(" "))], options);
}

/** The rows of a trials.csv, without their times. */
export function counters(...path) {
  return readRecords(join(...path, "trials.csv")).map(({ seconds: _, ...row }) => row);
}

export const eventually = (check) => vi.waitFor(check, { timeout: 90_000, interval: 20 });

/** CI sets DPLAB_TEST_ALL, so that a missing program fails there and skips elsewhere. */
export function lacks(program, ...args) {
  return !process.env.DPLAB_TEST_ALL && skipUnless(spawnSync(program, args, { timeout: 20_000 }).status === 0, program);
}
