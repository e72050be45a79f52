// From what the user names, or a result folder holds, to experiments.

import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError, named } from "../cnf/errors.ts";
import { DESIGN_FILE } from "../harness/storing/run-record.ts";
import type { Experiment } from "../harness/types/experiment.ts";
import type { Catalogue } from "../pipeline/merge.ts";
import { experiments } from "./index.ts";

/** Built-in experiments by name, "all" of them, or users' study files. */
export async function findExperiments(
  names: readonly string[],
  warn: (warning: string) => void = process.emitWarning,
): Promise<Experiment[]> {
  const found = new Map<string, Experiment>();
  for (const name of names) {
    if (name === "all") for (const experiment of experiments) found.set(experiment.name, experiment);
    else if (/\.(ya?ml|json)$/i.test(name))
      found.set(resolve(name), await (await import("./studies/load.ts")).loadStudy(name, warn));
    else found.set(name, named("experiment", experiments, name));
  }
  const distinct = [...found.values()];
  const clash = distinct.find((one) => distinct.some((other) => other !== one && other.name === one.name));
  if (clash) throw new InputError(`two studies are both named "${clash.name}"`);
  return distinct;
}

export const catalogue: Catalogue = {
  order: experiments.map(({ name }) => name),
  async restore(folder, run) {
    if (!existsSync(join(folder, DESIGN_FILE)) && !run.study) return named("experiment", experiments, run.experiment);
    const { restoreStudy } = await import("./studies/restore.ts");
    return restoreStudy(folder, run);
  },
};
