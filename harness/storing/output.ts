// The end of what a solver printed, kept for each trial that was not `ok`.

import { createHash } from "node:crypto";
import { cpSync, existsSync, rmSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { attempt, makeFolder, writeWhole } from "../files/io.ts";
import type { Job, Trial } from "../trials/trial.ts";
import { describe, FILE, keyOf } from "../trials/trial.ts";

export function outputFolder(folder: string): string {
  return join(folder, "output");
}

function outputFile(folder: string, job: Job): string {
  const instance = job.generator === FILE ? basename(String(job.parameters.file)) : `${job.generator}-${job.index}`;
  const plain = (text: string): string =>
    text
      .replace(/[^\w.-]+/g, "_")
      .replace(/^[._-]+/, "")
      .slice(0, 60);
  const digest = createHash("sha256").update(keyOf(job)).digest("hex").slice(0, 8);
  return join(outputFolder(folder), `${plain(job.solver)}-${plain(instance)}-${digest}.txt`);
}

/** Returns the file. */
export function keepOutput(folder: string, trial: Trial, error: string | undefined, output: string): string {
  const file = outputFile(folder, trial);
  makeFolder(outputFolder(folder));
  writeWhole(file, `${describe(trial)}: ${trial.status}${error ? `: ${error}` : ""}\n\n${output}`);
  return file;
}

/** A trial that is tried again may succeed. */
export function dropOutput(folder: string, job: Job): void {
  attempt(`write in ${folder}`, () => rmSync(outputFile(folder, job), { force: true }));
}

export function copyOutputs(from: string, to: string): void {
  if (existsSync(outputFolder(from)) && resolve(from) !== resolve(to))
    attempt(`write in ${to}`, () => cpSync(outputFolder(from), outputFolder(to), { recursive: true }));
}
