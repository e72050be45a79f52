// The cells of a study: its files, or the grid of its parameters.

import { cross } from "d3-array";
import { InputError, named, within } from "../../cnf/errors.ts";
import { readValue, type Value, type Values } from "../../cnf/options.ts";
import { generators, readParameters } from "../../generators/index.ts";
import { MAX_TRIALS, matches } from "../../harness/trials/plan.ts";
import { FILE, formatPairs } from "../../harness/trials/trial.ts";
import type { Cell, Experiment } from "../../harness/types/experiment.ts";
import { M_PER_N } from "../common/ratio.ts";
import { steps } from "../common/sizes.ts";
import type { Design } from "./design.ts";
import { baseOf } from "./extending.ts";
import type { Study } from "./schema.ts";

const DEFAULT_INSTANCES = 20;
const MAX_CELLS = 10_000;
/** Nothing is known of the cost, so every trial counts the same. */
const COST = 0.02;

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

/** `ratio` stands in for m. */
function withRatio({ ratio, ...given }: Values): { given: Values; labels?: Values } {
  if (ratio === undefined) return { given };
  if (given.m !== undefined) throw new InputError("give either m or ratio");
  const clausesPerVariable = Number(readValue("ratio", { kind: "number", help: "", min: 0, max: 1e7 }, ratio));
  if (given.n === undefined) throw new InputError("ratio is m / n, so it needs n");
  // The product is cut short first, so that 4.35 * 50 is a half, and not just below it.
  const m = Math.round(Number((clausesPerVariable * Number(given.n)).toPrecision(12)));
  return { given: { ...given, m }, labels: { [M_PER_N]: clausesPerVariable } };
}

function sizesOf(instances: NonNullable<Study["instances"]>): Cell["instances"] {
  const sizes = typeof instances === "number" ? { quick: instances, full: instances } : instances;
  if (sizes.full > MAX_TRIALS) throw new InputError(`instances: at most ${MAX_TRIALS}`);
  return sizes;
}

/** A built-in's cells, each with every combination of the parameters that the study sets. */
function changedCells(base: Experiment, parameters: Study["parameters"]): Cell[] {
  if (Object.keys(parameters).length === 0) return base.cells;
  const changed = cross(base.cells, gridOf(parameters), (cell, changes): Cell => {
    const { m, ...others } = cell.parameters;
    // Where the paper goes by clauses per variable, m follows a change of n.
    const ratio = changes.m === undefined ? (changes.ratio ?? cell.labels?.[M_PER_N]) : undefined;
    const { given, labels } = withRatio(
      ratio === undefined ? { ...cell.parameters, ...changes } : { ...others, ...changes, ratio },
    );
    const same = base.cells.find((other) => other.generator === cell.generator && matches(other.parameters, given));
    const { [M_PER_N]: _, ...kept } = cell.labels ?? {};
    return same ?? { ...cell, parameters: given, labels: { ...kept, ...labels } };
  });
  return [...new Map(changed.map((cell) => [`${cell.generator} ${formatPairs(cell.parameters)}`, cell])).values()];
}

/** The cells on generated formulas, with their parameters not yet checked. */
export function draftCells(design: Design): Cell[] {
  const { generator, parameters, instances, arms } = design;
  if (design.extends) {
    const cells = within("parameters", () => changedCells(baseOf(design.extends as string), parameters));
    return cells.map((cell) => ({
      ...cell,
      generator: generator ?? cell.generator,
      arms,
      instances: instances ? sizesOf(instances) : cell.instances,
    }));
  }
  if (!generator) throw new InputError("give either generator, with its parameters, or files, or extends");
  const cell = { generator, arms, cost: COST, instances: sizesOf(instances ?? DEFAULT_INSTANCES) };
  return within("parameters", () => gridOf(parameters).map(withRatio)).map(({ given, labels }) => ({
    ...cell,
    labels,
    parameters: given,
  }));
}

export function cellsOf(design: Design): Cell[] {
  const { formulas, arms, plugin } = design;
  if (design.cells) return design.cells;
  if (formulas)
    return formulas.map((file) => ({
      arms,
      cost: COST,
      generator: FILE,
      parameters: file,
      force: design.force,
      instances: { quick: 1, full: 1 },
    }));
  const drafts = draftCells(design);
  if (plugin) return drafts.map((cell, i) => ({ ...cell, version: plugin.version, parameters: plugin.parameters[i] }));
  within("generator", () => named("generator", generators, drafts[0].generator));
  return within("parameters", () =>
    drafts.map((cell) => ({ ...cell, parameters: readParameters(cell.generator, cell.parameters) })),
  );
}

/** The parameters that differ from cell to cell, and all that a figure could take for its x axis. */
export function axesOf(cells: readonly Cell[]): { keys: string[]; varying: string[] } {
  const places = cells.map(({ labels, parameters }): Values => ({ ...parameters, ...labels }));
  const keys = cells[0].generator === FILE ? ["file"] : [...new Set(places.flatMap(Object.keys))];
  const varying = keys.filter((key) => places.some((at) => at[key] !== places[0][key]));
  // With a ratio, m follows from the others.
  return { keys, varying: keys.includes(M_PER_N) ? varying.filter((key) => key !== "m") : varying };
}
