// The CSV files that dplab itself writes. spreadsheet.ts reads those of users.

import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { InputError } from "../../cnf/errors.ts";
import type { Value } from "../../cnf/options.ts";
import { DECIMAL } from "../../cnf/options.ts";
import { readText } from "../files/io.ts";

/** Text that a spreadsheet would run as a formula gets an apostrophe in front. Reading takes it off again. */
const FORMULA = /^'*[=+\-@\t\r]/;

const SPECIAL = /[",\r\n]/;

function cellOf(value: Value | undefined): string {
  return typeof value === "string" && FORMULA.test(value) && !DECIMAL.test(value) ? `'${value}` : String(value ?? "");
}

export function formatCsv(rows: readonly (readonly (Value | undefined)[])[]): string {
  // Next to no row has anything to quote, and the library takes five times as long as joining does.
  const line = (cells: string[]): string =>
    cells.some((cell) => SPECIAL.test(cell)) ? stringify([cells]) : `${cells.join(",")}\n`;
  return rows.map((row) => line(row.map(cellOf))).join("");
}

/** Hands over the rows one by one, and keeps none. */
export function eachRow(text: string, name: string, take: (row: string[]) => void): void {
  const on_record = (row: string[]): undefined => {
    take(row.map((cell) => (cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell)));
  };
  try {
    parse(text, { skip_empty_lines: true, on_record });
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${name} is damaged: ${(error as Error).message}`);
  }
}

export function parseCsv(text: string, name: string): string[][] {
  const rows: string[][] = [];
  eachRow(text, name, (row) => rows.push(row));
  return rows;
}

export function readRecords(file: string): Record<string, string>[] {
  const [header, ...rows] = parseCsv(readText(file), file);
  return rows.map((row) => Object.fromEntries(header.map((column, i) => [column, row[i]])));
}
