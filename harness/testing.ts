import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { instanceOf } from "../generators/index.ts";
import { run } from "../solvers/testing.ts";
import { keyOf, parsePairs } from "./running/trial.ts";

/** A folder with these files, removed when the test ends. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "dplab-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The `calls` of a plan's trials, run on this thread. */
export function trialsOf({ tasks }, options = {}) {
  return new Map(
    tasks.map(({ job }) => {
      const formula = instanceOf(job.generator, job.parameters, job.seed, job.index);
      const { calls } = run(job.solver, formula, { ...parsePairs(job.options), ...options });
      return [keyOf(job), { ...job, status: "ok", metrics: { calls }, seconds: 0 }];
    }),
  );
}
