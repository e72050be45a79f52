// The numbers that a study compares its own with, from a user's CSV file.

import { basename } from "node:path";
import { InputError } from "../../cnf/errors.ts";
import type { Values } from "../../cnf/options.ts";
import { decade, scaledDown } from "../../cnf/rational.ts";
import { type DecimalMark, readSheet, type SheetRow } from "../../harness/files/spreadsheet.ts";
import { someOf } from "../../harness/statistics/findings.ts";
import { labelOf } from "../../harness/trials/arms.ts";
import { isFixed, matches } from "../../harness/trials/plan.ts";
import { formatPairs } from "../../harness/trials/trial.ts";
import type { Arm, Cell, Measure } from "../../harness/types/experiment.ts";
import type { Published } from "../../harness/types/published.ts";
import { columnNamed } from "../common/ratio.ts";

const VALUE_COLUMNS = ["published", "value"];
/** Resampling takes time in proportion to it. */
const MAX_INSTANCES = 100_000;

interface Layout {
  cells: Cell[];
  arms: Arm[];
  measures: Measure[];
}

/** The candidates that a column names; all of them if the row leaves it out. */
function chosen<T>(row: SheetRow, column: string, candidates: readonly T[], nameOf: (candidate: T) => string): T[] {
  const given = row.cells.get(column);
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_]+/g, " ");
  const exact = candidates.filter((candidate) => given === undefined || nameOf(candidate) === given);
  const found =
    exact.length > 0 ? exact : candidates.filter((candidate) => plain(nameOf(candidate)) === plain(given ?? ""));
  if (found.length > 0) return found;
  throw new InputError(
    `${row.place}: the study has no ${column} "${given}"; it has ${[...new Set(candidates.map(nameOf))].join(", ")}`,
  );
}

function only<T>(row: SheetRow, candidates: readonly T[], columns: string): T {
  if (candidates.length === 1) return candidates[0];
  throw new InputError(`${row.place}: the row fits ${candidates.length} of the study's numbers; it needs ${columns}`);
}

function numberOf(
  row: SheetRow,
  column: string,
  instances: number | undefined,
  { cells, arms, measures }: Layout,
): Published | undefined {
  const at: Values = {};
  for (const [key, example] of Object.entries({ ...cells[0].labels, ...cells[0].parameters })) {
    const column = row.cells.has(key) ? key : ([...row.cells.keys()].find((name) => columnNamed(name) === key) ?? key);
    const given = row.cells.get(column);
    if (given !== undefined) at[key] = typeof example === "number" ? row.number(column) : given;
  }
  const fitting = cells.filter(({ labels, parameters }) => matches({ ...labels, ...parameters }, at));
  if (fitting.length === 0) return undefined;
  const { generator, parameters } = only(row, fitting, "a column for each parameter that varies");
  const solver = labelOf(only(row, chosen(row, "solver", arms, labelOf), 'a column "solver"'));
  const ofMetric = chosen(row, "metric", measures, ({ metric }) => metric);
  const { metric, statistic } = only(
    row,
    chosen(row, "statistic", ofMetric, (measure) => measure.statistic),
    'the columns "metric" and "statistic"',
  );
  const size = row.cells.has("instances") ? Number(row.number("instances")) : instances;
  if (size !== undefined && !(Number.isInteger(size) && size >= 1 && size <= MAX_INSTANCES)) {
    throw new InputError(`${row.place}: instances must be a whole number from 1 to ${MAX_INSTANCES}, not ${size}`);
  }
  return {
    at: parameters,
    solver,
    metric,
    statistic,
    text: row.number(column),
    from: isFixed(generator) ? "example" : (size ?? "theory"),
  };
}

export function numbersToCompare(
  file: string,
  settings: { instances?: number; decimal?: DecimalMark },
  design: Layout,
  warn: (warning: string) => void,
): Published[] {
  const numbers = new Map<string, Published>();
  const unmatched: string[] = [];
  for (const row of readSheet(file, VALUE_COLUMNS, settings.decimal)) {
    const column = VALUE_COLUMNS.find((name) => row.cells.has(name));
    const number = column && numberOf(row, column, settings.instances, design);
    if (column && !number) unmatched.push(`${basename(row.place)} (${formatPairs(Object.fromEntries(row.cells))})`);
    if (!number) continue;
    const key = JSON.stringify([number.at, number.solver, number.metric, number.statistic]);
    const exponent = decade(number.text) ?? 0;
    if (scaledDown(numbers.get(key)?.text ?? number.text, exponent) !== scaledDown(number.text, exponent))
      throw new InputError(`${row.place}: an earlier row gives another value for the same number`);
    numbers.set(key, number);
  }
  if (numbers.size === 0) throw new InputError(`${file}: no row belongs to a cell of the study`);
  // A table may well cover more than the study does, but a row may also be mistyped.
  if (unmatched.length > 0)
    warn(`compare: no cell of the study matches, so these rows are left out: ${someOf(unmatched)}`);
  return [...numbers.values()];
}
