// The cells and solvers that a fit or a claim is about.
import { InputError, unknownName, within } from "../../../cnf/errors.ts";
import type { Values } from "../../../cnf/options.ts";
import { labelFor, labelOf } from "../../../harness/trials/arms.ts";
import { matches } from "../../../harness/trials/plan.ts";
import { formatPairs } from "../../../harness/trials/trial.ts";
import type { Arm, Cell } from "../../../harness/types/experiment.ts";
import { columnNamed, headingOf } from "../../common/ratio.ts";
import { axesOf, gridOf, placeOfCell } from "../cells.ts";
import type { FitSpec } from "../schema.ts";

export interface Selected {
  cells: Cell[];
  /** A key that a sample or a row lacks, as a fit's row lacks its axis, does not count against it. */
  has(one: { at: Values; solver: string }): boolean;
}

export function keyIn(cells: readonly Cell[], name: string): string {
  const { keys } = axesOf(cells);
  if (!keys.includes(columnNamed(name))) throw unknownName("parameter", name, keys.map(headingOf));
  return columnNamed(name);
}

export function solverIn(arms: readonly Arm[], name: string): string {
  const [label, labels] = [labelFor(name, arms), arms.map(labelOf)];
  if (!labels.includes(label)) throw unknownName("solver", name, labels);
  return label;
}

export function selected(where: FitSpec["where"] = [{}], all: readonly Cell[]): Selected {
  return within("where", () => {
    const wanted = where.flatMap(gridOf).map(({ solver, ...given }) => {
      const at = Object.fromEntries(Object.entries(given).map(([name, value]) => [keyIn(all, name), value]));
      if (!all.some((cell) => matches(placeOfCell(cell), at)))
        throw new InputError(`no cell has ${formatPairs(given)}`);
      return { at, solver: solver === undefined ? undefined : solverIn(all[0].arms, String(solver)) };
    });
    const has: Selected["has"] = (one) =>
      wanted.some(({ at, solver = one.solver }) => solver === one.solver && matches({ ...at, ...one.at }, at));
    return { cells: all.filter((cell) => wanted.some(({ at }) => matches(placeOfCell(cell), at))), has };
  });
}

/** Such as "cdcl, n = 20". */
export function nameOfPlace(solver: string | undefined, at: Values, keys: readonly string[]): string {
  return [solver ?? [], ...keys.map((key) => `${headingOf(key)} = ${at[key]}`)].flat().join(", ");
}
