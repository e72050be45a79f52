// One experiment in the report, folded away until it is wanted.
import type { Findings, RuledClaim } from "../../harness/types/findings.ts";
import { type Child, Markup, tag } from "../markup.ts";
import { type Block, blocksOf, captionOf, isWords, partsForPage, transposed } from "../tables/parts.ts";
import { claimHeading, controlLine, verdictLine } from "../tables/remarks.ts";
import type { Section } from "./types.ts";

const VERDICT = /^(agrees|close|differs|undecided)$/;

function anchorOf({ name }: Findings): string {
  return `x-${name}`;
}

export function linkTo(findings: Findings, text: string = findings.name, within: string = ""): Markup {
  return tag("a", { href: `#${encodeURIComponent(anchorOf(findings) + within)}` }, text);
}

/** `content` may put something else in the place of a cell's text. */
export function gridHtml(
  caption: string,
  blocks: readonly Block[],
  content = (text: string, _row: number, _column: number): Child => text,
): Child {
  const classes = blocks.flatMap(({ columns }, block) =>
    columns.map((cells, i) => [block > 0 && i === 0 && "first", isWords(cells) && "words"]),
  );
  const classOf = (column: number, text: string = ""): string | undefined =>
    [...classes[column], VERDICT.test(text) && text].filter(Boolean).join(" ") || undefined;
  const [headings, ...rows] = transposed(blocks.flatMap(({ columns }) => columns));
  const titles = blocks.map(({ title, columns }) => tag(title ? "th" : "td", { colspan: columns.length }, title));
  const head = [
    tag("tr", {}, titles),
    tag(
      "tr",
      {},
      headings.map((text, i) => tag("th", { class: classOf(i) }, text)),
    ),
  ];
  const body = rows.map((row, r) =>
    tag(
      "tr",
      {},
      row.map((text, i) => tag("td", { class: classOf(i, text) }, content(text, r, i))),
    ),
  );
  const table = tag("table", {}, tag("thead", {}, head), tag("tbody", {}, body));
  return [tag("p", {}, caption), tag("div", { class: "wide", tabindex: 0 }, table)];
}

/** The page's policy lets nothing in a figure run or fetch, though its folder may be somebody else's. */
export function figureHtml({ svg }: Pick<Section, "svg">): Markup {
  return tag("figure", {}, new Markup(svg));
}

export function claimHtml(claim: RuledClaim): Child {
  const { verdict, text, evidence } = claim;
  const control = controlLine(claim).map((line) => tag("small", {}, ` ${line}`));
  return [tag("span", { class: verdict }, verdict), ` ${claimHeading(claim)}: ${text} Measured: ${evidence}.`, control];
}

/** Such as "of 3 claims, 1 holds and 2 are undecided". */
export function rulingsInBrief(claims: readonly RuledClaim[]): string {
  const verbs = { holds: ["holds", "hold"], fails: ["fails", "fail"], undecided: ["is undecided", "are undecided"] };
  const counts = Object.entries(verbs).flatMap(([kind, [one, several]]) => {
    const count = claims.filter(({ verdict }) => verdict === kind).length;
    return count > 0 ? [{ count, verb: count === 1 ? one : several }] : [];
  });
  const all = `${claims.length} claim${claims.length === 1 ? "" : "s"}`;
  if (counts.length === 1) return `${all} ${counts[0].verb}`;
  return `of ${all}, ${new Intl.ListFormat("en-GB").format(counts.map(({ count, verb }) => `${count} ${verb}`))}`;
}

function setupHtml({ setup }: Section): Child {
  if (!setup) return [];
  const { solvers, file, source } = setup;
  return tag(
    "details",
    { class: "setup", open: true },
    tag("summary", {}, "How it was run"),
    gridHtml(solvers.caption, blocksOf(solvers)),
    tag("p", {}, `${file}:`),
    tag("pre", { class: "wide", tabindex: 0 }, source),
  );
}

function inBrief({ verdicts, explained, claims: all }: Findings): string {
  const claims = all.filter(({ after_the_fact }) => !after_the_fact);
  const numbers = Object.values(verdicts).reduce((a, b) => a + b);
  return [
    numbers > 0 && `${verdicts.agrees} of ${numbers} numbers agree`,
    explained > 0 && `${explained} more are explained`,
    claims.length > 0 && rulingsInBrief(claims),
  ]
    .filter(Boolean)
    .join("; ");
}

export function experimentHtml(section: Section, open: boolean): Markup {
  const { findings, summaryCsv } = section;
  const { name, title, command, disagreements, notes, claims, questions } = findings;
  const csv = `data:text/csv;base64,${Buffer.from(summaryCsv).toString("base64")}`;
  const tables = findings.tables.flatMap((table) =>
    partsForPage(table).map((part) => gridHtml(captionOf(table, part), part.blocks)),
  );
  return tag(
    "details",
    { class: "experiment", id: anchorOf(findings), open: open || disagreements.length > 0 },
    tag("summary", {}, tag("h3", {}, title), " ", tag("small", {}, inBrief(findings))),
    disagreements.map((line) => tag("p", { class: "alarm" }, `Solvers disagree: ${line}`)),
    figureHtml(section),
    tag("p", {}, [...verdictLine(findings), ...notes].join(" ")),
    tag(
      "ul",
      {},
      claims.map((claim) => tag("li", {}, claimHtml(claim))),
      questions.map(({ text, answer }) =>
        tag("li", {}, tag("span", { class: "undecided" }, "question"), ` ${text} Answer: ${answer}.`),
      ),
    ),
    tag("details", { id: `${anchorOf(findings)}/tables` }, tag("summary", {}, "Tables"), tables),
    setupHtml(section),
    tag(
      "p",
      {},
      tag("code", {}, command),
      " ",
      tag("a", { download: `${name}-summary.csv`, href: csv }, "Download CSV"),
    ),
  );
}
