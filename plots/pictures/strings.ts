// De Ita et al.'s table of falsifying strings.
import { type Child, tag } from "../markup.ts";
import { GREY } from "../palette.ts";
import { HIGHLIGHT, label, picture, widthOf } from "./picture.ts";

const [LINE, MARGIN, STUB] = [34, 24, 100];

interface Strings {
  names: string[];
  /** The string of the clause that has just come in. */
  clause: string;
  rows: { text: string; isNew: boolean }[];
}

export function stringsSvg({ names, clause, rows }: Strings): string {
  const column = Math.max(40, ...names.map((name) => widthOf(name) + 10));
  const sizes = rows.map(({ text }) => 2n ** BigInt(text.replace(/[01]/g, "").length));
  const total = String(sizes.reduce((a, b) => a + b, 0n));
  const width = MARGIN + STUB + column * names.length + Math.max(130, widthOf(total) + 20) + MARGIN;
  const y = (line: number): number => MARGIN + LINE * line;
  const row = (line: number, stub: string, cells: readonly string[], size: string): Child => [
    label(MARGIN, y(line), stub, { "text-anchor": "start" }),
    cells.map((cell, i) =>
      label(MARGIN + STUB + column * (i + 0.5), y(line), cell === "*" ? "∗" : cell, {
        "font-weight": /^[01]$/.test(cell) ? "bold" : "normal",
      }),
    ),
    label(width - MARGIN, y(line), size, { "text-anchor": "end" }),
  ];
  const rule = (line: number): Child =>
    tag("line", { x1: MARGIN, x2: width - MARGIN, y1: y(line - 0.5), y2: y(line - 0.5), stroke: GREY });
  return picture(
    width,
    y(rows.length + 2) + MARGIN,
    `${rows.length} strings, which hold ${total} falsifying assignments`,
    rows.map(
      ({ isNew }, i) =>
        isNew && tag("rect", { y: y(i + 1.5), width, height: LINE, fill: HIGHLIGHT, "data-current": true }),
    ),
    row(0, "", names, "assignments"),
    row(1, "clause", [...clause], ""),
    rule(2),
    rows.map(({ text, isNew }, i) => row(i + 2, isNew ? "new" : "", [...text], String(sizes[i]))),
    rule(rows.length + 2),
    row(rows.length + 2, "#FAL", [], total),
  );
}
