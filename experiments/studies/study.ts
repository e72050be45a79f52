// Makes an experiment of a user's study file.
import { basename, dirname, extname, resolve } from "node:path";
import { cross } from "d3-array";
import { InputError, named, unknownName } from "../../cnf/errors.ts";
import { readValues, type Value, type Values } from "../../cnf/options.ts";
import { generators, readParameters } from "../../generators/index.ts";
import { readLimits } from "../../harness/running/execute.ts";
import { labelOf, MAX_TRIALS } from "../../harness/running/plan.ts";
import { FILE } from "../../harness/running/trial.ts";
import type { Arm, Cell, Experiment, Measure } from "../../harness/types/experiment.ts";
import type { Table } from "../../harness/types/findings.ts";
import type { Data } from "../../harness/types/summary.ts";
import { metricsOfSolver, solvers } from "../../solvers/index.ts";
import { steps } from "../common/sizes.ts";
import { curves, measureName, pivot, select, solverAndMeasure } from "../common/views.ts";
import { experiments } from "../index.ts";
import { findFormulas } from "./files.ts";
import { numbersToCompare } from "./numbers.ts";
import { readStudy, type Study } from "./schema.ts";

const MAX_CELLS = 10_000;

/** Puts the name of a field, or of the file, before any complaint about it. */
function within<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}

function armOf(given: Study["solvers"][number], study: Study): Arm {
  const { solver, command, options } = given;
  const limits = readLimits({ ...study.limits, ...given.limits });
  if (command && !solver && !options) {
    if (command[0] === "" || command.some((word) => word.includes("\0")))
      throw new InputError("command has an empty program or a null character");
    if (given.limits?.dead_ends !== undefined || given.limits?.clauses !== undefined)
      throw new InputError("a command can only be limited in seconds");
    return { solver: given.label ?? basename(command[0]), command, limits: { seconds: limits.seconds } };
  }
  if (!solver || command) throw new InputError("give either solver, with any options, or command");
  readValues(solver, named("solver", solvers, solver).options, options ?? {});
  return { solver, label: given.label, options, limits };
}

function armsOf(study: Study): Arm[] {
  const arms = study.solvers.map((given, i) => within(`solvers[${i}]`, () => armOf(given, study)));
  const labels = arms.map(labelOf);
  const twice = labels.findIndex((label, i) => labels.indexOf(label) < i);
  if (twice >= 0) throw new InputError(`solvers[${twice}]: "${labels[twice]}" names two solvers; give each a label`);
  return arms;
}

function gridOf(parameters: Study["parameters"]): Values[] {
  let grid: Values[] = [{}];
  for (const [name, given] of Object.entries(parameters)) {
    const isRange = typeof given === "object" && "from" in given;
    if (isRange && given.to < given.from) throw new InputError(`${name}: from is above to`);
    const size = isRange ? (given.to - given.from) / given.step : [given].flat().length;
    if (size * grid.length > MAX_CELLS) throw new InputError(`the grid has more than ${MAX_CELLS} cells`);
    const values: Value[] = isRange ? steps(given.from, given.to, given.step) : [...new Set([given].flat())];
    grid = cross(grid, values, (cell, value) => ({ ...cell, [name]: value }));
  }
  return grid;
}

function cellsOf({ generator, files, parameters, instances }: Study, arms: Arm[], home: string): Cell[] {
  // Nothing is known of the cost, so every trial counts the same, and is handed out by itself.
  const cell = { arms, cost: 0.02 };
  if (files && !generator && Object.keys(parameters).length === 0) {
    return within("files", () => findFormulas([files].flat(), home)).map((file) => ({
      ...cell,
      generator: FILE,
      parameters: file,
      instances: { quick: 1, full: 1 },
    }));
  }
  if (!generator || files) throw new InputError("give either generator, with its parameters, or files");
  within("generator", () => named("generator", generators, generator));
  const sizes = typeof instances === "number" ? { quick: instances, full: instances } : instances;
  if (sizes.full > MAX_TRIALS) throw new InputError(`instances: at most ${MAX_TRIALS}`);
  return within("parameters", () =>
    gridOf(parameters).map((given) => ({
      ...cell,
      generator,
      parameters: readParameters(generator, given),
      instances: sizes,
    })),
  );
}

function measuresOf({ statistics, figure }: Study, arms: Arm[]): { measures: Measure[]; drawn: Measure } {
  const known = [
    ...new Set([...arms.flatMap((arm) => metricsOfSolver(arm.command ? undefined : arm.solver)), "seconds"]),
  ];
  const check = (field: string, metric: string): void => {
    if (!known.includes(metric)) throw new InputError(`${field}: ${unknownName("metric", metric, known).message}`);
  };
  const given: Measure[] = statistics ?? [{ metric: "seconds", statistic: "mean" }];
  for (const [i, { metric }] of given.entries()) check(`statistics[${i}].metric`, metric);
  const metric = figure.y ?? given[0].metric;
  check("figure.y", metric);
  const drawn = {
    metric,
    statistic: figure.statistic ?? given.find((measure) => measure.metric === metric)?.statistic ?? "mean",
  };
  return {
    measures: [...new Map([...given, drawn].map((measure) => [measureName(measure), measure])).values()],
    drawn,
  };
}

/** A statistic would round a count, so a study of files lists its answers as they are. */
function answerTable({ samples }: Data): Table {
  return {
    caption: "Answers.",
    groups: [
      { title: "", columns: ["file", "solver"] },
      { title: "", columns: ["status", "satisfiable", "models"] },
    ],
    rows: samples.map(({ at, solver, trials: [{ status, metrics }] }) =>
      [at.file, solver, status, metrics.satisfiable ?? "", metrics.models ?? ""].map(String),
    ),
  };
}

function experimentOf(study: Study, file: string): Experiment {
  const name = study.name ?? basename(file, extname(file));
  if (!/^[\p{L}\p{N}_][^/\\:*?"<>|\p{Cc}]*$/u.test(name))
    throw new InputError(`name: "${name}" cannot be the name of a folder`);
  if (name === "reference" || experiments.some((builtIn) => builtIn.name === name))
    throw new InputError(`name: "${name}" is taken; set another`);
  const home = dirname(file);
  const arms = armsOf(study);
  const cells = cellsOf(study, arms, home);
  const { measures, drawn } = measuresOf(study, arms);
  const keys = study.files ? ["file"] : Object.keys(cells[0].parameters);
  const varying = keys.filter((key) => cells.some(({ parameters }) => parameters[key] !== cells[0].parameters[key]));
  const x = study.figure.x ?? varying.at(-1) ?? keys[0];
  if (!keys.includes(x)) throw new InputError(`figure.x: ${unknownName("parameter", x, keys).message}`);
  const others = varying.filter((key) => key !== x);
  const { compare } = study;
  const numbers = compare
    ? within("compare", () => numbersToCompare(resolve(home, compare.file), compare, { cells, arms, measures }))
    : [];
  return {
    name,
    title: study.title ?? name,
    paper: "Own studies",
    study: file,
    cells,
    measures,
    published: () => numbers,
    tables: (data) => [
      ...(study.files ? [answerTable(data)] : []),
      pivot(data.rows, {
        caption: `${study.generator ?? "Files"}.`,
        by: [...others, x],
        column: solverAndMeasure,
        theirs: "given",
      }),
    ],
    figure: ({ rows }) => [
      curves(select(rows, { metric: drawn.metric, statistic: drawn.statistic }), {
        title: "",
        x,
        y: measureName(drawn),
        xScale: study.figure.x_scale,
        yScale: study.figure.y_scale ?? "linear",
        publishedAs: "given",
        series: ({ solver, at }) => [solver, ...others.map((key) => `${key} = ${at[key]}`)].join(", "),
      }),
    ],
  };
}

export function loadStudy(file: string): Experiment {
  const study = readStudy(file);
  return within(file, () => experimentOf(study, resolve(file)));
}
