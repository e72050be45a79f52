// The solvers of a study.

import { basename } from "node:path";
import { InputError, within } from "../../cnf/errors.ts";
import { isPlugin } from "../../cnf/options.ts";
import { digestOf } from "../../harness/plugins/load.ts";
import { readySolver } from "../../harness/plugins/resolve.ts";
import type { TrialLimits } from "../../harness/running/execute.ts";
import { readLimits, TRIAL_LIMITS } from "../../harness/running/execute.ts";
import { labelOf } from "../../harness/trials/plan.ts";
import { isReserved } from "../../harness/trials/trial.ts";
import type { Arm } from "../../harness/types/experiment.ts";
import { armsIn, baseOf, standsFor } from "./extending.ts";
import type { Study } from "./schema.ts";

type Wish = NonNullable<Study["solvers"]>[number];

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

function ownArm(solver: string, { label, options = {} }: Wish, limits: TrialLimits, home: string): Arm {
  const { solver: ready, plugins } = readySolver(solver, options, home);
  const arm = { solver, label, options, limits, version: plugins.length > 0 ? digestOf(plugins) : undefined };
  if (!isPlugin(solver)) return arm;
  return { ...arm, label: label ?? ready.name, declared: { task: ready.task, metrics: ready.metrics } };
}

function armOf(given: Wish, study: Study, home: string): Arm {
  const { solver, command, options, metrics, label } = given;
  const theirs = study.extends && solver ? standsFor({ solver, label }, baseOf(study.extends)) : undefined;
  const limits = readLimits({ ...theirs?.limits, ...study.limits, ...given.limits }, TRIAL_LIMITS);
  if (command && !solver && !options) return externalArm(command, given, limits);
  if (!solver || command || metrics)
    throw new InputError("give either solver, with any options, or command, with any metrics");
  // In the paper's place, the paper's solver keeps the paper's options.
  const inherited = theirs?.solver === solver ? theirs.options : {};
  const arm = ownArm(solver, { ...given, options: { ...inherited, ...options } }, limits, home);
  return { ...arm, papersLimit: theirs?.papersLimit && limits.dead_ends === theirs.limits?.dead_ends };
}

export function armsOf(study: Study, home: string): Arm[] {
  const base = study.extends ? armsIn(baseOf(study.extends)) : undefined;
  const wishes: Wish[] | undefined = study.solvers ?? base?.map(({ solver, label }) => ({ solver, label }));
  if (!wishes) throw new InputError("solvers: a list of solvers is missing");
  const arms = wishes.map((given, i) => within(`solvers[${i}]`, () => armOf(given, study, home)));
  // Two variants of one solver are told apart by their options.
  const names = arms.map(labelOf);
  for (const [i, { label, options = {} }] of wishes.entries()) {
    const shared = !label && names.indexOf(names[i]) !== names.lastIndexOf(names[i]);
    const settings = Object.entries(options).map(
      ([name, value]) => `${name}=${isPlugin(value) ? basename(value).replace(/^lent:/, "") : value}`,
    );
    if (shared) arms[i].label = [names[i], ...settings].join(" ");
  }
  const labels = arms.map(labelOf);
  const twice = labels.findIndex((label, i) => labels.indexOf(label) < i);
  if (twice >= 0) throw new InputError(`solvers[${twice}]: "${labels[twice]}" names two solvers; give each a label`);
  return arms;
}
