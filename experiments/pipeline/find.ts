import { InputError, named } from "../../cnf/errors.ts";
import type { Experiment } from "../../harness/types/experiment.ts";
import { experiments } from "../index.ts";
/** Built-in experiments by name, "all" of them, or users' study files. */
export async function findExperiments(names: readonly string[]): Promise<Experiment[]> {
  const found: Experiment[] = [];
  for (const name of names) {
    if (name === "all") found.push(...experiments);
    else if (/\.(ya?ml|json)$/i.test(name)) found.push((await import("../studies/study.ts")).loadStudy(name));
    else found.push(named("experiment", experiments, name));
  }
  const distinct = [...new Map(found.map((experiment) => [experiment.study ?? experiment.name, experiment])).values()];
  const clash = distinct.find((one) => distinct.some((other) => other !== one && other.name === one.name));
  if (clash) throw new InputError(`two studies are both named "${clash.name}"`);
  return distinct;
}
