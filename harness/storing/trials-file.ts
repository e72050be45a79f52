// trials.csv. The parameters are the columns between `generator` and `seed`, and the metrics those between `status`
// and `seconds`; a row leaves empty those that it does not have.

import { InputError } from "../../cnf/errors.ts";
import { DECIMAL, type Value, type Values } from "../../cnf/options.ts";
import type { JobMap } from "../trials/job-map.ts";
import {
  DECIMAL_METRICS,
  describe,
  differences,
  failed,
  repeatable,
  STATUSES,
  type Status,
  type Trial,
} from "../trials/trial.ts";
import { eachRow, formatCsv } from "./csv.ts";

const MIDDLE = ["seed", "index", "solver", "options", "limits", "version", "status"] as const;

const ROWS_A_PART = 1000;

export interface Columns {
  parameters: string[];
  metrics: string[];
}

function formatHeader({ parameters, metrics }: Columns): string {
  return formatCsv([["generator", ...parameters, ...MIDDLE, ...metrics, "seconds"]]);
}

export function formatTrials(trials: readonly Trial[], { parameters, metrics }: Columns): string {
  return formatCsv(
    trials.map((trial) => [
      trial.generator,
      ...parameters.map((name) => trial.parameters[name]),
      ...MIDDLE.map((name) => trial[name]),
      ...metrics.map((name) => trial.metrics[name]),
      // Most trials take microseconds, and their leading zeros would be a good part of the file.
      trial.seconds > 0 && trial.seconds < 1e-3 ? trial.seconds.toExponential() : trial.seconds,
    ]),
  );
}

/** In parts, so that a large file is never in memory at once. */
export function* formatFile(trials: readonly Trial[], columns: Columns): Generator<string> {
  yield formatHeader(columns);
  for (let from = 0; from < trials.length; from += ROWS_A_PART)
    yield formatTrials(trials.slice(from, from + ROWS_A_PART), columns);
}

/** Undefined if the text is no value of that column. */
function readCell(column: string, text: string): Value | undefined {
  if (column === "models") return /^\d+$/.test(text) ? text : undefined;
  if (DECIMAL_METRICS.includes(column)) return DECIMAL.test(text) ? text : undefined;
  if (column === "satisfiable") return /^(true|false)$/i.test(text) ? text.toLowerCase() === "true" : undefined;
  return DECIMAL.test(text) ? Number(text) : undefined;
}

/** A last line without its end was torn by a crash, and is left out. */
export function parseTrials(text: string, name: string): Trial[] {
  const trials: Trial[] = [];
  let read: RowReader | undefined;
  eachRow(text.slice(0, text.lastIndexOf("\n") + 1), name, (row) => {
    if (read) trials.push(read(row, trials.length));
    else read = rowReader(row, name);
  });
  return trials;
}

type RowReader = (row: string[], line: number) => Trial;

function rowReader(header: string[], name: string): RowReader {
  const middle = header.indexOf("seed");
  if (
    header[0] !== "generator" ||
    header.at(-1) !== "seconds" ||
    MIDDLE.some((column, i) => header[middle + i] !== column)
  ) {
    throw new InputError(
      `${name} is not a trials file of dplab: its header is ${JSON.stringify(header.join(",").slice(0, 80))}`,
    );
  }
  // The rows of a cell share one object for its parameters, and all share their words.
  const cells = new Map<string, Values>();
  const texts = new Map<string, string>();
  const shared = (text: string): string => {
    if (!texts.has(text)) texts.set(text, text);
    return texts.get(text) as string;
  };
  return (row, line) => {
    const refuse = (i: number): never => {
      throw new InputError(
        `${name}:${line + 2}: ${JSON.stringify(row[i])} is no value of ${header[i]}; mend or delete that row`,
      );
    };
    const cell = (i: number): Value => readCell(header[i], row[i]) ?? refuse(i);
    const filled = (from: number, to: number, value: (i: number) => Value): Values => {
      const values: Values = {};
      for (let i = from; i < to; i++) if (row[i] !== "") values[header[i]] = value(i);
      return values;
    };
    const cellText = row.slice(0, middle).join("\n");
    const parameters = cells.get(cellText) ?? filled(1, middle, (i) => row[i]);
    cells.set(cellText, parameters);
    const [solver, options, limits, version, status] = row.slice(middle + 2, middle + MIDDLE.length).map(shared);
    if (!STATUSES.includes(status as Status)) refuse(middle + 6);
    return {
      generator: shared(row[0]),
      parameters,
      seed: Number(cell(middle)),
      index: Number(cell(middle + 1)),
      solver,
      options,
      limits,
      version,
      status: status as Status,
      metrics: filled(middle + MIDDLE.length, row.length - 1, cell),
      seconds: Number(cell(row.length - 1)),
    };
  };
}

/** Adds trials to a set. Of two rows for one job the more complete stays, and two that contradict are refused. */
export function addTrials(known: JobMap<Trial>, trials: Iterable<Trial>, source: string): void {
  const rank = (trial: Trial): number => Number(repeatable(trial)) + Number(!failed(trial));
  for (const trial of trials) {
    const other = known.get(trial);
    const clash = other && repeatable(other) && repeatable(trial) ? differences(trial, other) : [];
    if (clash.length > 0)
      throw new InputError(`${source} contradicts another row for ${describe(trial)}: ${clash.join(", ")}`);
    if (!other || rank(trial) > rank(other)) known.set(trial, trial);
  }
}
