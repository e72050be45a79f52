// The solvers of a study.

import { basename } from "node:path";
import { InputError, within } from "../../cnf/errors.ts";
import { isPlugin } from "../../cnf/options.ts";
import { digestOf } from "../../harness/plugins/load.ts";
import { kindOf, loadSolver } from "../../harness/plugins/resolve.ts";
import { labelOf } from "../../harness/trials/arms.ts";
import { readLimits, TRIAL_LIMITS, type TrialLimits } from "../../harness/trials/limits.ts";
import { DECIMAL_METRICS, isReserved } from "../../harness/trials/trial.ts";
import type { Arm } from "../../harness/types/experiment.ts";
import { armsIn, baseOf, standsFor } from "./extending.ts";
import type { SolverEntry, Study } from "./schema.ts";

function checkPatterns(metrics: Record<string, string>): void {
  for (const [name, pattern] of Object.entries(metrics)) {
    if (!/^[a-z][\w.-]*$/i.test(name) || (isReserved(name) && !DECIMAL_METRICS.includes(name)))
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

const INTERPRETER =
  /^(python|pypy|node|deno|bun|(ba|da|z)?sh|perl|ruby|php|lua|java|julia|Rscript|env|uv|npx|tsx)[\d.]*(\.exe)?$/;
const SCRIPT = /\.(py|[cm]?[jt]s|sh|pl|rb|php|lua|jar|java|jl|R)$/;

/** A script goes by its own name, and not by that of its interpreter. */
function nameOfProgram([program, ...words]: readonly string[]): string {
  const script = INTERPRETER.test(basename(program))
    ? words.find((word) => SCRIPT.test(word) && !/\s/.test(word))
    : undefined;
  return basename(script ?? program);
}

function programArm(command: string[], entry: SolverEntry, { seconds, cpu_seconds, memory }: TrialLimits): Arm {
  const { label, metrics, limits: own, writes, version: revision } = entry;
  if (command[0] === "" || command.some((word) => word.includes("\0")))
    throw new InputError("command has an empty program or a null character");
  if (own?.dead_ends !== undefined || own?.clauses !== undefined)
    throw new InputError("a command can only be limited in seconds, cpu_seconds and memory");
  checkPatterns(metrics ?? {});
  const limits = readLimits({ seconds, cpu_seconds, memory }, TRIAL_LIMITS);
  return { kind: "program", solver: label ?? nameOfProgram(command), command, metrics, limits, writes, revision };
}

function moduleArm(
  solver: string,
  { label, options = {} }: SolverEntry,
  limits: TrialLimits,
  study: string,
  home: string,
): Arm {
  const kind = kindOf(solver);
  const { solver: loaded, plugins } = loadSolver({ kind, name: solver, options }, home);
  const arm = { solver, label, options, limits, version: plugins.length > 0 ? digestOf(plugins, study) : undefined };
  if (kind === "builtin") return { kind, ...arm };
  return { kind, ...arm, label: label ?? loaded.name, declared: { task: loaded.task, metrics: loaded.metrics } };
}

function armOf(given: SolverEntry, study: Study, name: string, home: string): Arm {
  const { solver, command, options, metrics, writes, version, label } = given;
  const theirs = study.extends && solver ? standsFor({ solver, label }, baseOf(study.extends)) : undefined;
  const limits = readLimits({ ...theirs?.limits, ...study.limits, ...given.limits }, TRIAL_LIMITS);
  if (command && !solver && !options) return programArm(command, given, limits);
  if (!solver || command || metrics || writes || version)
    throw new InputError("give either solver, with any options, or command, with any metrics, writes and version");
  // In the paper's place, the paper's solver keeps the paper's options.
  const inherited = theirs?.solver === solver ? theirs.options : {};
  const arm = moduleArm(solver, { ...given, options: { ...inherited, ...options } }, limits, name, home);
  const stopsAlike =
    theirs?.papersStop === "dead_end_limit" ? limits.dead_ends === theirs.limits?.dead_ends : theirs?.solver === solver;
  return { ...arm, papersStop: stopsAlike ? theirs?.papersStop : undefined };
}

export function armsOf(study: Study, name: string, home: string): Arm[] {
  const base = study.extends ? armsIn(baseOf(study.extends)) : undefined;
  const entries: SolverEntry[] | undefined = study.solvers ?? base?.map(({ solver, label }) => ({ solver, label }));
  if (!entries) throw new InputError("solvers: a list of solvers is missing");
  const arms = entries.map((given, i) => within(`solvers[${i}]`, () => armOf(given, study, name, home)));
  // Two variants of one solver are told apart by their options.
  const names = arms.map(labelOf);
  for (const [i, { label, options = {} }] of entries.entries()) {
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
