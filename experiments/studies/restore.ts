// A study's experiment, from its result folder alone.

import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { group, max } from "d3-array";
import { InputError, within } from "../../cnf/errors.ts";
import { isPlugin } from "../../cnf/options.ts";
import { readJson, readText } from "../../harness/files/io.ts";
import { readLimits, TRIAL_LIMITS } from "../../harness/running/execute.ts";
import type { StoredRun } from "../../harness/storing/run-record.ts";
import { readTrials } from "../../harness/storing/store.ts";
import type { Trial } from "../../harness/trials/trial.ts";
import { cellKey, isExternal, parsePairs } from "../../harness/trials/trial.ts";
import type { Arm, Cell, Experiment } from "../../harness/types/experiment.ts";
import { DESIGN_FILE } from "../find.ts";
import type { Design } from "./design.ts";
import { checkName } from "./design.ts";
import { experimentOf } from "./experiment.ts";
import { designOf } from "./load.ts";
import { checkStudy } from "./schema.ts";
import { parseYaml } from "./source.ts";

/** Format 1 stored no design. If the study's file is gone too, the trials show its cells and its solvers. */
function experimentOfTrials(name: string, trials: readonly Trial[]): Experiment {
  const settings = group(trials, ({ solver, options, limits }) => `${solver} ${options} ${limits}`.trim());
  const arms = [...settings].map(([setting, [first]]): Arm => {
    const label =
      [...settings.values()].filter(([other]) => other.solver === first.solver).length > 1 ? setting : first.solver;
    const own = isExternal(first)
      ? { command: JSON.parse(first.options), version: "0" }
      : { options: parsePairs(first.options) };
    return { solver: first.solver, label, limits: readLimits(parsePairs(first.limits), TRIAL_LIMITS), ...own };
  });
  const cells = [...group(trials, cellKey).values()].map((own): Cell => {
    const { generator, parameters } = own[0];
    const size = (max(own, ({ index }) => index) as number) + 1;
    return { generator, parameters, arms, cost: 0.02, instances: { quick: size, full: size } };
  });
  return experimentOf(
    { name, file: `${name}.yaml`, parameters: {}, instances: 1, force: false, arms, numbers: [], cells },
    "",
  );
}

export function restoreStudy(folder: string, run: StoredRun): Experiment {
  const [file, study] = [join(folder, DESIGN_FILE), run.study && resolve(folder, run.study)];
  const home = study ? dirname(study) : "";
  if (existsSync(file)) {
    const design = readJson(file) as Design;
    try {
      return experimentOf({ ...design, name: checkName(design.name) }, home);
    } catch (error) {
      throw new InputError(`${file} is damaged: ${(error as Error).message}`);
    }
  }
  if (!study || !existsSync(study)) return experimentOfTrials(checkName(run.experiment), readTrials(folder));
  const asWritten = within(study, () => checkStudy(parseYaml(readText(study))));
  // Format 1 had no plug-ins, and a folder must not be able to have code run.
  const names = [
    asWritten.generator,
    ...(asWritten.solvers ?? []).flatMap(({ solver, options }) => [solver, ...Object.values(options ?? {})]),
  ];
  if (names.some(isPlugin)) return experimentOfTrials(checkName(run.experiment), readTrials(folder));
  return within(study, () =>
    experimentOf(
      designOf(asWritten, basename(study), home, () => "0"),
      home,
    ),
  );
}
