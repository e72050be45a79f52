// From a study's file to its design, and on to an experiment.

import { basename, dirname, extname, relative, resolve } from "node:path";
import { InputError, within } from "../../cnf/errors.ts";
import { programVersion } from "../../harness/external/version.ts";
import { shareablePath } from "../../harness/storing/run-record.ts";
import type { Experiment } from "../../harness/types/experiment.ts";
import { armsOf } from "./arms.ts";
import type { Design } from "./design.ts";
import { checkName } from "./design.ts";
import { experimentOf } from "./experiment.ts";
import { findFormulas } from "./files.ts";
import { numbersToCompare } from "./numbers.ts";
import type { Study } from "./schema.ts";
import { readStudy } from "./schema.ts";

/** `versionOf` gives that of an external solver. */
export function designOf(study: Study, file: string, home: string, versionOf: (command: string[]) => string): Design {
  const { title, generator, parameters, instances, statistics, figure, force, files, compare } = study;
  const name = checkName(study.name ?? basename(file, extname(file)));
  if (files && (generator || Object.keys(parameters).length > 0))
    throw new InputError("give either generator, with its parameters, or files");
  const arms = armsOf(study);
  const formulas = files ? within("files", () => findFormulas([files].flat(), home)) : undefined;
  const design: Design = {
    name,
    file,
    title,
    generator,
    parameters,
    instances,
    statistics,
    figure,
    force,
    arms,
    formulas,
    numbers: [],
  };
  const { cells, measures } = experimentOf(design, home);
  if (compare)
    design.numbers = within("compare", () =>
      numbersToCompare(resolve(home, compare.file), compare, { cells, arms, measures }),
    );
  for (const arm of arms) if (arm.command) arm.version = versionOf(arm.command);
  return design;
}

export async function loadStudy(path: string): Promise<Experiment> {
  const [study, home] = [readStudy(path), dirname(resolve(path))];
  // The name goes into results that may be shared, so it keeps no folders from outside the current one.
  const way = relative(".", path);
  const file = way.startsWith("..") || !shareablePath(".", path) ? basename(path) : way;
  const design = within(path, () => designOf(study, file, home, (command) => programVersion(command, home)));
  return experimentOf(design, home);
}
