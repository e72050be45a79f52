// An experiment's findings as plain text, Markdown and LaTeX.
import type { Findings, Table } from "../harness/types/findings.ts";

const LINE_WIDTH = 140;
const GAP = "  ";
const BETWEEN_GROUPS = " | ";

/** The columns of a group: each is its heading, then its cells. */
type Block = { title: string; columns: string[][] };

function blocksOf({ groups, rows }: Table): Block[] {
  let next = 0;
  const column = (heading: string): string[] => {
    const at = next++;
    return [heading, ...rows.map((row) => row[at])];
  };
  return groups.map(({ title, columns }) => ({ title, columns: columns.map(column) }));
}

/** A block as lines of equal length, its title first. */
function textLines({ title, columns }: Block): string[] {
  const padded = columns.map((cells) => {
    const width = cells.reduce((most, cell) => Math.max(most, cell.length), 0);
    return cells.map((cell) => (isWords(cells) ? cell.padEnd(width) : cell.padStart(width)));
  });
  const lines = padded[0].map((_, row) => padded.map((cells) => cells[row]).join(GAP));
  const width = Math.max(title.length, lines[0].length);
  return [title.padEnd(width), ...lines.map((line) => line.padStart(width))];
}

function isWords(column: string[]): boolean {
  return column.slice(1).some((cell) => /[a-df-z*]/i.test(cell));
}

/** A wide table in parts that fit a line, each with the block that names the rows. */
function partsOf(table: Table): Block[][] {
  const [stub, ...blocks] = blocksOf(table);
  const widthOf = (block: Block): number => textLines(block)[0].length + BETWEEN_GROUPS.length;
  const parts = [[stub]];
  for (const block of blocks) {
    const last = parts[parts.length - 1];
    if (
      last.length > 1 &&
      [...last, block].reduce((sum, part) => sum + widthOf(part), 0) > LINE_WIDTH + BETWEEN_GROUPS.length
    )
      parts.push([stub, block]);
    else last.push(block);
  }
  return parts;
}

function rowsOf(columns: string[][]): string[][] {
  return columns[0].map((_, row) => columns.map((cells) => cells[row]));
}

export function verdictLine({ verdicts, explained }: Findings): string[] {
  const total = Object.values(verdicts).reduce((a, b) => a + b);
  const counts = Object.entries(verdicts).map(([verdict, count]) => `${verdict} ${count}`);
  const ofMisses = explained
    ? ` Of the ${verdicts.close + verdicts.differs} that miss, ${explained} are explained.`
    : "";
  return total > 0 ? [`Of ${total} number${total > 1 ? "s" : ""} compared: ${counts.join(", ")}.${ofMisses}`] : [];
}

/** What is said under the tables, a paragraph each. `beforeRuling` parts a claim from its ruling. */
function remarks(findings: Findings, beforeRuling: string): string[] {
  return [
    ...findings.disagreements.map((line) => `SOLVERS DISAGREE: ${line}`),
    ...verdictLine(findings),
    ...findings.notes,
    ...findings.claims.map(
      ({ verdict, source, text, evidence }) =>
        `Claim (${source}): ${text}${beforeRuling}${verdict.toUpperCase()}: ${evidence}.`,
    ),
    ...(findings.questions ?? []).map(
      ({ text, answer }) => `Question, not scored: ${text}${beforeRuling}Answer: ${answer}.`,
    ),
  ];
}

export function toText(findings: Findings): string {
  const tables = findings.tables.flatMap((table) => [
    table.caption,
    ...partsOf(table).map((part) =>
      rowsOf(part.map(textLines))
        .filter((line) => line.some((part) => part.trim() !== ""))
        .map((line) => line.join(BETWEEN_GROUPS).trimEnd())
        .join("\n"),
    ),
  ]);
  const said = remarks(findings, "\n  ");
  return `${[`${findings.name}: ${findings.title} (${findings.paper})`, ...tables, said.join("\n")].join("\n\n")}\n`;
}

function markdown(text: string): string {
  return text.replace(/[\\`*[\]<>|&~$]|(?<![a-z\d])_|_(?![a-z\d])|^[#+-]/gi, "\\$&");
}

export function markdownTable(table: Table): string {
  const columns = blocksOf(table).flatMap(({ title, columns }) =>
    columns.map(([heading, ...cells], i) => [i === 0 && title ? `${title}: ${heading}` : heading, ...cells]),
  );
  const [header, ...rows] = rowsOf(columns).map((row) => row.map(markdown));
  return [header, columns.map((cells) => (isWords(cells) ? "---" : "--:")), ...rows]
    .map((row) => `| ${row.join(" | ")} |`)
    .join("\n");
}

export function toMarkdown(findings: Findings): string {
  const tables = findings.tables.flatMap((table) => [markdown(table.caption), markdownTable(table)]);
  const said = remarks(findings, " ").map((remark) => `- ${markdown(remark)}`);
  return `${[`# ${markdown(findings.title)}`, markdown(findings.paper), ...tables, said.join("\n"), `    ${findings.command}`].join("\n\n")}\n`;
}

const LATEX: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  // After the "\\" that ends a row, these two would be read as its arguments.
  "[": "{[}",
  "*": "{*}",
  "≥": "$\\geq$",
};

function latex(text: string): string {
  return text.replace(/[\\~^<>|[*≥&%$#_{}]/g, (character) => LATEX[character] ?? `\\${character}`);
}

/** Plain `tabular`s, which need no package. */
export function toLatex({ tables }: Findings): string {
  const tabular = (part: Block[]): string => {
    const shape = part.map(({ columns }) => columns.map((cells) => (isWords(cells) ? "l" : "r")).join("")).join("|");
    const titles = part.map(({ title, columns }) => `\\multicolumn{${columns.length}}{c}{${latex(title)}}`).join(" & ");
    const [header, ...rows] = rowsOf(part.flatMap(({ columns }) => columns)).map(
      (row) => `${row.map(latex).join(" & ")} \\\\`,
    );
    return [
      `\\begin{tabular}{${shape}}`,
      "\\hline",
      `${titles} \\\\`,
      header,
      "\\hline",
      ...rows,
      "\\hline",
      "\\end{tabular}",
    ].join("\n");
  };
  const floats = tables.flatMap((table) =>
    partsOf(table).map(
      (part) =>
        `\\begin{table}\n\\centering\\scriptsize\n\\caption{${latex(table.caption)}}\n${tabular(part)}\n\\end{table}\n`,
    ),
  );
  return floats.join("\n");
}
