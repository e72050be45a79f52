// From a study's file to its design, and on to an experiment.

import { basename, dirname, extname, relative, resolve } from "node:path";
import { InputError, within } from "../../cnf/errors.ts";
import { isPlugin } from "../../cnf/options.ts";
import { readParameters } from "../../generators/index.ts";
import { programVersion } from "../../harness/external/version.ts";
import { digestOf, lend } from "../../harness/plugins/load.ts";
import { readyGenerator } from "../../harness/plugins/resolve.ts";
import { shareablePath } from "../../harness/storing/run-record.ts";
import { isReserved } from "../../harness/trials/trial.ts";
import type { Experiment } from "../../harness/types/experiment.ts";
import { armsOf } from "./arms.ts";
import { draftCells } from "./cells.ts";
import type { Design } from "./design.ts";
import { checkName } from "./design.ts";
import { experimentOf } from "./experiment.ts";
import { findFormulas } from "./files.ts";
import { numbersToCompare } from "./numbers.ts";
import type { StudyObject } from "./object.ts";
import type { Study } from "./schema.ts";
import { checkStudy } from "./schema.ts";
import { parseYaml, readSource, slipIn } from "./source.ts";

function pluginCells(design: Design, home: string): Design["plugin"] {
  if (!isPlugin(design.generator)) return undefined;
  const { generator, plugins } = within("generator", () => readyGenerator(design.generator, home));
  const parameters = within("parameters", () =>
    draftCells(design).map((cell) => readParameters(generator, cell.parameters)),
  );
  const taken = parameters.flatMap(Object.keys).find((name) => !/^[a-z]\w*$/i.test(name) || isReserved(name));
  if (taken) throw new InputError(`parameters: "${taken}" cannot be the name of a parameter`);
  return { version: digestOf(plugins), parameters };
}

/** `versionOf` gives that of an external solver. */
export function designOf(study: Study, file: string, home: string, versionOf: (command: string[]) => string): Design {
  const { name, solvers: _, limits: __, files, type, compare, ...kept } = study;
  if (files && (study.generator || study.extends || Object.keys(study.parameters).length > 0))
    throw new InputError("give either generator, with its parameters, or files");
  if (type && !files) throw new InputError("type goes with files");
  const design: Design = {
    ...kept,
    name: checkName(name ?? basename(file, extname(file))),
    file,
    arms: armsOf(study, home),
    formulas: files
      ? within("files", () =>
          findFormulas([files].flat(), home).map((formula) => ({ ...formula, ...(type && { type }) })),
        )
      : undefined,
    numbers: [],
  };
  design.plugin = pluginCells(design, home);
  const { cells, measures } = experimentOf(design, home);
  const layout = { cells, arms: design.arms, measures };
  if (compare) design.numbers = within("compare", () => numbersToCompare(resolve(home, compare.file), compare, layout));
  for (const arm of design.arms) if (arm.command) arm.version = versionOf(arm.command);
  return design;
}

export async function loadStudy(path: string, warn: (warning: string) => void): Promise<Experiment> {
  const [source, home] = [readSource(path, warn), dirname(resolve(path))];
  // The name goes into results that may be shared, so it keeps no folders from outside the current one.
  const way = relative(".", path);
  const file = way.startsWith("..") || !shareablePath(".", path) ? basename(path) : way;
  const versionOf = (command: string[]): string => programVersion(command, home);
  try {
    return experimentOf(designOf(checkStudy(parseYaml(source)), file, home, versionOf), home);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const slip = slipIn(source);
    throw new InputError(`${path}: ${slip ? `${slip} (${error.message})` : error.message}`);
  }
}

/** Names stand in for the objects and functions in a study that a program has put together. */
function withNames({ generator, solvers, ...fields }: StudyObject): unknown {
  const nameOf = (given: unknown, fallback: string): unknown =>
    typeof given === "function" || typeof given === "object"
      ? lend(given, (given as { name?: string })?.name || fallback)
      : given;
  const wishes = solvers?.map((given) => {
    if (typeof given === "string") return given;
    if ("run" in given) return nameOf(given, "mine");
    const options = given.options && Object.entries(given.options).map(([name, value]) => [name, nameOf(value, name)]);
    return { ...given, solver: nameOf(given.solver, "mine"), options: options && Object.fromEntries(options) };
  });
  return { ...fields, generator: nameOf(generator, "mine"), solvers: wishes };
}

/** Its paths start from the current folder. */
export function studyFrom(given: StudyObject): Experiment {
  const [study, home] = [checkStudy(withNames(given)), resolve(".")];
  return experimentOf(
    designOf(study, study.name ? `${study.name}.json` : "study.json", home, (command) => programVersion(command, home)),
    home,
  );
}
