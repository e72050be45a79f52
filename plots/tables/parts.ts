// A table that is too wide, as several that fit. Each repeats the columns that name the rows.
import { max, range, sum } from "d3-array";
import wrapAnsi from "wrap-ansi";
import type { Table } from "../../harness/types/findings.ts";

/** A group of columns: each is its heading, then its cells. */
export type Block = { title: string; columns: string[][] };

interface Part {
  /** What tells it from the other parts; empty if there are none. */
  subject: string;
  blocks: Block[];
}

export const GAP: string = "  ";
export const BETWEEN_GROUPS: string = " | ";
/** On a page, which can be as wide as it likes, a reader still cannot follow more. */
const MOST_COLUMNS = 14;

export function blocksOf({ groups, rows }: Table): Block[] {
  let next = 0;
  const column = (heading: string): string[] => {
    const at = next++;
    return [heading, ...rows.map((row) => row[at])];
  };
  return groups.map(({ title, columns }) => ({ title, columns: columns.map(column) }));
}

export function isWords(column: string[]): boolean {
  return column.slice(1).some((cell) => /[a-df-z*]/i.test(cell));
}

export function transposed(columns: string[][]): string[][] {
  return columns[0].map((_, row) => columns.map((cells) => cells[row]));
}

export function longest(cells: readonly string[]): number {
  return max(cells, (cell) => cell.length) ?? 0;
}

function widthOf(blocks: readonly Block[]): number {
  const own = ({ title, columns }: Block): number =>
    Math.max(title.length, sum(columns, longest) + GAP.length * (columns.length - 1));
  return sum(blocks, own) + BETWEEN_GROUPS.length * (blocks.length - 1);
}

/** "dp, mean dead ends" is about dp. */
function subjectOf({ title }: Block): string {
  return /^([^=,]+), /.exec(title)?.[1] ?? "";
}

/** Adds each item to the last run if `joins` allows it, and otherwise starts a new one. */
function runsOf<T>(items: readonly T[], joins: (run: T[], item: T) => boolean): T[][] {
  const runs: T[][] = [];
  for (const item of items) {
    const last = runs.at(-1);
    if (last && joins(last, item)) last.push(item);
    else runs.push([item]);
  }
  return runs;
}

function split([stub, ...groups]: Block[], fits: (blocks: Block[]) => boolean): Part[] {
  if (groups.length === 0 || fits([stub, ...groups])) return [{ subject: "", blocks: [stub, ...groups] }];
  const narrow = groups.flatMap(({ title, columns }) =>
    runsOf(columns, (run, column) => fits([stub, { title, columns: [...run, column] }])).map((columns) => ({
      title,
      columns,
    })),
  );
  const runs = runsOf(narrow, (run, block) => subjectOf(run[0]) === subjectOf(block) && fits([stub, ...run, block]));
  return runs.map((run) => ({
    subject: subjectOf(run[0]) || run.map(({ title }) => title).join("; "),
    blocks: [stub, ...run],
  }));
}

export function partsForPage(table: Table): Part[] {
  return split(blocksOf(table), (blocks) => sum(blocks, ({ columns }) => columns.length) <= MOST_COLUMNS);
}

/** Long cells go on in further rows, so that the rows' names and any one column fit side by side. */
function wrapped(table: Table, width: number): Table {
  const [stub, ...groups] = blocksOf(table);
  const beside = Math.min(
    Math.floor(width / 2),
    max(groups, ({ title, columns }) => longest([title, ...columns.flat()])) ?? 0,
  );
  const room = stub.columns.map(longest);
  const spare = (): number => width - sum(room) - GAP.length * room.length - 1;
  while (spare() < beside && Math.max(...room) > 8) room[room.indexOf(Math.max(...room))]--;
  const rows = table.rows.flatMap((row) => {
    const lines = row.map((cell, i) => {
      const most = room[i] ?? Math.max(8, spare());
      return cell.length <= most ? [cell] : wrapAnsi(cell, most, { hard: true }).split("\n");
    });
    return range(max(lines, ({ length }) => length) ?? 0).map((line) => lines.map((own) => own[line] ?? ""));
  });
  return { ...table, rows };
}

/** For a line of so many characters. */
export function partsWithin(table: Table, width: number): Part[] {
  return split(blocksOf(wrapped(table, width)), (blocks) => widthOf(blocks) <= width);
}

export function captionOf({ caption }: Table, { subject }: Part): string {
  return subject ? `${caption} For ${subject}.` : caption;
}
