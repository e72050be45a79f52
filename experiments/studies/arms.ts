// The solvers of a study.

import { basename } from "node:path";
import { InputError, named, within } from "../../cnf/errors.ts";
import { readValues } from "../../cnf/options.ts";
import type { TrialLimits } from "../../harness/running/execute.ts";
import { readLimits, TRIAL_LIMITS } from "../../harness/running/execute.ts";
import { labelOf } from "../../harness/running/plan.ts";
import { isReserved } from "../../harness/running/trial.ts";
import type { Arm } from "../../harness/types/experiment.ts";
import { solvers } from "../../solvers/index.ts";
import type { Study } from "./schema.ts";

type Wish = Study["solvers"][number];

function checkPatterns(metrics: Record<string, string>): void {
  for (const [name, pattern] of Object.entries(metrics)) {
    if (!/^[a-z][\w.-]*$/i.test(name) || isReserved(name))
      throw new InputError(`metrics: "${name}" cannot be the name of a counter`);
    let groups: number;
    try {
      // With an empty alternative it always matches, and the match shows how many groups there are.
      groups = (new RegExp(`${new RegExp(pattern).source}|`).exec("") as RegExpExecArray).length - 1;
    } catch (error) {
      throw new InputError(`metrics.${name}: ${(error as Error).message}`);
    }
    if (groups === 0) throw new InputError(`metrics.${name}: the pattern needs parentheses around the number`);
  }
}

function externalArm(command: string[], { label, metrics, limits: own }: Wish, { seconds, memory }: TrialLimits): Arm {
  if (command[0] === "" || command.some((word) => word.includes("\0")))
    throw new InputError("command has an empty program or a null character");
  if (own?.dead_ends !== undefined || own?.clauses !== undefined)
    throw new InputError("a command can only be limited in seconds and memory");
  checkPatterns(metrics ?? {});
  return { solver: label ?? basename(command[0]), command, metrics, limits: { seconds, memory } };
}

function armOf(given: Wish, study: Study): Arm {
  const { solver, command, options, metrics } = given;
  const limits = readLimits({ ...study.limits, ...given.limits }, TRIAL_LIMITS);
  if (command && !solver && !options) return externalArm(command, given, limits);
  if (!solver || command || metrics)
    throw new InputError("give either solver, with any options, or command, with any metrics");
  readValues(solver, named("solver", solvers, solver).options, options ?? {});
  return { solver, label: given.label, options, limits };
}

export function armsOf(study: Study): Arm[] {
  const arms = study.solvers.map((given, i) => within(`solvers[${i}]`, () => armOf(given, study)));
  const labels = arms.map(labelOf);
  const twice = labels.findIndex((label, i) => labels.indexOf(label) < i);
  if (twice >= 0) throw new InputError(`solvers[${twice}]: "${labels[twice]}" names two solvers; give each a label`);
  return arms;
}
