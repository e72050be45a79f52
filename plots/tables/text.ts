// An experiment's findings for a terminal.
import { styleText } from "node:util";
import wrapAnsi from "wrap-ansi";
import type { Findings } from "../../harness/types/findings.ts";
import { BETWEEN_GROUPS, type Block, GAP, isWords, longest, partsWithin, transposed } from "./parts.ts";
import { remarks } from "./remarks.ts";

export interface Screen {
  /** Unknown for a pipe or a file. Then a paragraph stays one line, which suits grep. */
  width?: number;
  colour?: boolean;
}

const TABLE_WIDTH = 140;
/** No red against green, as in the figures. */
const COLOURS = new Map<string, Parameters<typeof styleText>[0]>([
  ["agrees", "cyan"],
  ["HOLDS", "cyan"],
  ["close", "yellow"],
  ["differs", ["red", "bold"]],
  ["FAILS", ["red", "bold"]],
  ["undecided", "dim"],
  ["UNDECIDED", "dim"],
]);

type Paint = (word: string) => string;

/** A block as lines of equal length, its title first. */
function textLines({ title, columns }: Block, paint: Paint): string[] {
  const widths = columns.map(longest);
  const padded = columns.map((cells, i) => {
    const isLeft = isWords(cells);
    return cells.map((cell) =>
      (isLeft ? cell.padEnd(widths[i]) : cell.padStart(widths[i])).replace(cell, () => paint(cell)),
    );
  });
  const width = widths.reduce((sum, own) => sum + GAP.length + own);
  const indent = " ".repeat(Math.max(0, title.length - width));
  return [title.padEnd(width), ...transposed(padded).map((cells) => indent + cells.join(GAP))];
}

export function toText(findings: Findings, { width, colour }: Screen = {}): string {
  const paint: Paint = (word) => {
    const style = colour && COLOURS.get(word);
    return style ? styleText(style, word, { validateStream: false }) : word;
  };
  const prose = (text: string, indent: string = ""): string =>
    indent + (width ? wrapAnsi(text, width - indent.length, { hard: true }).replaceAll("\n", `\n${indent}`) : text);
  const tables = findings.tables.flatMap((table) => [
    prose(table.caption),
    ...partsWithin(table, width ?? TABLE_WIDTH).map(({ blocks }) =>
      transposed(blocks.map((block) => textLines(block, paint)))
        .filter((line) => line.some((part) => part.trim() !== ""))
        .map((line) => line.join(BETWEEN_GROUPS).trimEnd())
        .join("\n"),
    ),
  ]);
  const said = remarks(findings, "\n").flatMap((remark) =>
    remark.split("\n").map((line, i) => (i === 0 ? prose(line) : prose(line.replace(/^\w+/, paint), "  "))),
  );
  return `${[prose(`${findings.name}: ${findings.title} (${findings.paper})`), ...tables, said.join("\n")].join("\n\n")}\n`;
}
