// Reads a CSV file as spreadsheets save it: with any of the usual delimiters, decimal marks and encodings, and with
// titles above the header and empty rows anywhere.
import { parse } from "csv-parse/sync";
import { InputError } from "../../cnf/errors.ts";
import { DECIMAL } from "../../cnf/options.ts";
import { readText } from "./io.ts";

export type DecimalMark = "." | ",";

export interface SheetRow {
  /** "FILE:LINE", for messages. */
  place: string;
  /** By column, in lower case; empty cells are left out. */
  cells: Map<string, string>;
  /** A cell as a plain decimal number, with its digits as they were written. */
  number(column: string): string;
  header: readonly string[];
  /** The same row with further cells. */
  with(more: ReadonlyMap<string, string>): SheetRow;
}

const DELIMITERS = [",", ";", "\t", "|"];
/** How tables say that they have no number. It reads as an empty cell. */
const NO_VALUE = /^(#?n\/a|n\.?a\.?|nan|none|null|[-–—]+)$/i;

function columnName(cell: string): string {
  return cell
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, "_");
}

/** Without the spaces and apostrophes that group digits. */
function bare(cell: string): string {
  return cell
    .replace(/^'|%$/g, "")
    .replace(/(?<=\d)[\s'’](?=\d{3}\b)/g, "")
    .replace("\u2212", "-")
    .trim();
}

/** The decimal mark that a number gives away. "1,234" gives none away: it could be either. */
function markIn(cell: string): DecimalMark | undefined {
  const text = bare(cell);
  if (!/^[+-]?[\d.,]*\d(e[+-]?\d+)?$/i.test(text) || /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text)) return undefined;
  const marks = text.match(/[.,]/g) as DecimalMark[] | null;
  if (!marks) return undefined;
  if (marks.length > 1 && new Set(marks).size === 1) return marks[0] === "." ? "," : ".";
  return marks[marks.length - 1];
}

function readNumber(cell: string, fallback: DecimalMark | undefined, place: string, chosen?: DecimalMark): string {
  const text = bare(cell);
  const mark = chosen ?? markIn(cell) ?? fallback;
  if (mark === undefined && /^[+-]?\d+[.,]\d{3}$/.test(text)) {
    throw new InputError(
      `${place}: "${cell}" may have a decimal mark or a thousands separator; set compare.decimal to "." or ","`,
    );
  }
  const grouping = mark === "," ? /(?<=\d)\.(?=\d{3}\b)/g : /(?<=\d),(?=\d{3}\b)/g;
  const ungrouped = text.replace(grouping, "");
  const plain = mark === "," ? ungrouped.replace(",", ".") : ungrouped;
  if (!DECIMAL.test(plain)) throw new InputError(`${place}: "${cell}" is not a number`);
  return plain;
}

type Line = { record: string[]; info: { lines: number } };
type Reading = { delimiter: string; header: string[]; body: Line[] };

/**
 * The header is the first row that has one of the `landmarks` and, unless it stands alone, something else. If there is none,
 * it is the first with a heading that `holdsNumbers`.
 */
export function readSheet(
  file: string,
  landmarks: readonly string[],
  decimal?: DecimalMark,
  holdsNumbers: (heading: string, header: readonly string[]) => boolean = () => false,
): SheetRow[] {
  const text = readText(file);
  const readingsBy = (isMarked: typeof holdsNumbers): Reading[] =>
    DELIMITERS.flatMap((delimiter) => {
      const options = {
        delimiter,
        info: true,
        relax_column_count: true,
        relax_quotes: true,
        ltrim: delimiter !== "\t",
      };
      let lines: Line[];
      try {
        lines = parse(text, options) as unknown as Line[];
      } catch {
        return [];
      }
      const start = lines.findIndex(({ record }) =>
        record.map(columnName).some((heading, _, all) => isMarked(heading, all)),
      );
      return start < 0
        ? []
        : [{ delimiter, header: lines[start].record.map(columnName), body: lines.slice(start + 1) }];
    });
  const marked = readingsBy((heading) => landmarks.includes(heading));
  const [reading] = (marked.length > 0 ? marked : readingsBy(holdsNumbers)).sort(
    (a, b) => b.header.length - a.header.length,
  );
  if (!reading)
    throw new InputError(
      `${file}: no header row with a column "${landmarks[0]}" or columns such as "n=20", or a quote is never closed`,
    );
  const { delimiter, header, body } = reading;
  const twice = header.find((column, i) => column !== "" && header.indexOf(column) < i);
  if (twice) throw new InputError(`${file}: the column "${twice}" stands twice in the header`);

  const marks = new Set(body.flatMap(({ record }) => record.flatMap((cell) => markIn(cell) ?? [])));
  const filesMark = marks.size === 1 ? [...marks][0] : undefined;
  return body.flatMap(({ record, info }) => {
    const place = `${file}:${info.lines}`;
    const cells = new Map<string, string>();
    record.forEach((cell, i) => {
      const isNumber = landmarks.includes(header[i]) || holdsNumbers(header[i] ?? "", header);
      if (cell.trim() === "" || (isNumber && NO_VALUE.test(cell.trim()))) return;
      if (i >= header.length)
        throw new InputError(`${place}: "${cell}" is beyond the header's last column; is a comma not quoted?`);
      cells.set(header[i], cell.trim());
    });
    const rowWith = (own: Map<string, string>): SheetRow => ({
      place,
      header,
      cells: own,
      with: (more) => rowWith(new Map([...own, ...more])),
      number(column) {
        const cell = own.get(column) ?? "";
        // Where commas part the columns, a point is a decimal point.
        return readNumber(
          cell,
          filesMark ?? (delimiter === "," && !cell.includes(",") ? "." : undefined),
          place,
          decimal,
        );
      },
    });
    const isHeader = record.every((cell, i) => columnName(cell) === header[i]);
    // A spreadsheet's errors, such as #REF!, also start with the sign of a comment.
    const isComment = /^#(\s|$)/.test(record[0]) || (record[0].startsWith("#") && cells.size === 1);
    return cells.size === 0 || isHeader || isComment ? [] : [rowWith(cells)];
  });
}
