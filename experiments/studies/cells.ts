// The cells of a study: its files, or the grid of its parameters.

import { cross } from "d3-array";
import { InputError, named, within } from "../../cnf/errors.ts";
import type { Value, Values } from "../../cnf/options.ts";
import { readValue } from "../../cnf/options.ts";
import { generators, readParameters } from "../../generators/index.ts";
import { MAX_TRIALS } from "../../harness/running/plan.ts";
import { FILE } from "../../harness/running/trial.ts";
import type { Cell } from "../../harness/types/experiment.ts";
import { steps } from "../common/sizes.ts";
import type { Design } from "./design.ts";
import type { Study } from "./schema.ts";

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

/** `ratio` stands in for m. In a summary it is the label m_per_n, since `ratio` there is measured / published. */
function withRatio({ ratio, ...given }: Values): { given: Values; labels?: Values } {
  if (ratio === undefined) return { given };
  if (given.m !== undefined) throw new InputError("give either m or ratio");
  const clausesPerVariable = Number(readValue("ratio", { kind: "number", help: "", min: 0, max: 1e7 }, ratio));
  if (given.n === undefined) throw new InputError("ratio is m / n, so it needs n");
  // The product is cut short first, so that 4.35 * 50 is a half, and not just below it.
  const m = Math.round(Number((clausesPerVariable * Number(given.n)).toPrecision(12)));
  return { given: { ...given, m }, labels: { m_per_n: clausesPerVariable } };
}

export function cellsOf({ generator, formulas, parameters, instances, arms, cells }: Design): Cell[] {
  if (cells) return cells;
  if (formulas)
    return formulas.map((file) => ({
      arms,
      cost: COST,
      generator: FILE,
      parameters: file,
      instances: { quick: 1, full: 1 },
    }));
  if (!generator) throw new InputError("give either generator, with its parameters, or files");
  within("generator", () => named("generator", generators, generator));
  const sizes = typeof instances === "number" ? { quick: instances, full: instances } : instances;
  if (sizes.full > MAX_TRIALS) throw new InputError(`instances: at most ${MAX_TRIALS}`);
  return within("parameters", () =>
    gridOf(parameters)
      .map(withRatio)
      .map(({ given, labels }) => ({
        arms,
        cost: COST,
        generator,
        labels,
        parameters: readParameters(generator, given),
        instances: sizes,
      })),
  );
}

/** The parameters that differ from cell to cell, and all that a figure could take for its x axis. */
export function axesOf(cells: readonly Cell[]): { keys: string[]; varying: string[] } {
  const places = cells.map(({ labels, parameters }): Values => ({ ...parameters, ...labels }));
  const keys = cells[0].generator === FILE ? ["file"] : Object.keys(places[0]);
  const varying = keys.filter((key) => places.some((at) => at[key] !== places[0][key]));
  // With a ratio, m follows from the others.
  return { keys, varying: keys.includes("m_per_n") ? varying.filter((key) => key !== "m") : varying };
}
