// The README and docs/reproduction.md say what the reference says, figure for figure.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { extent, sum } from "d3-array";
import { expect, test } from "vitest";
import { readRecords } from "../harness/storing/csv.ts";
import { dplab, ROOT, scratch } from "../harness/testing.ts";
import { headlinesOf } from "../plots/report/headlines.ts";
import { papers } from "./index.ts";

const REFERENCE = join(ROOT, "results", "reference");
const read = (file) => readFileSync(join(ROOT, file), "utf8");
const inOneLine = (text) => text.replace(/\s+/g, " ");
const findings = Object.fromEntries(
  readdirSync(REFERENCE).map((name) => [name, JSON.parse(read(`results/reference/${name}/findings.json`))]),
);

test("the scorecard and the README's figure are the report's; vitest -u renews the figure", async () => {
  const page = join(scratch(), "report.html");
  const { stdout } = await dplab(["report", REFERENCE, "--out", page]);
  const [, overview] = /id="findings"><figure>(.*?)<\/figure>/s.exec(readFileSync(page, "utf8"));
  // The labels for tooltips are most of its size, and an image shows none.
  await expect(overview.replace(/ (aria-\w+|role)="[^"]*"/g, "")).toMatchFileSnapshot("../docs/images/overview.svg");
  expect(stdout).toContain("| Birnbaum");
  expect(read("docs/reproduction.md")).toContain(stdout);
});

test("the README has the report's main findings, word for word", () => {
  for (const paper of papers.filter(({ experiments }) => experiments.some(({ name }) => name in findings))) {
    const headlines = headlinesOf(paper, Object.values(findings)).map(({ text }) => text);
    expect(headlines).toHaveLength(paper.findings.length);
    expect(inOneLine(read("README.md"))).toContain(`** ${headlines.join(" ")} `);
  }
});

const rows = (name, wanted = {}) =>
  readRecords(join(REFERENCE, name, "summary.csv")).filter(
    (row) => row.verdict && Object.entries(wanted).every(([key, value]) => row[key] === String(value)),
  );
const count = (names, test, wanted = {}) => sum(names, (name) => rows(name, wanted).filter(test).length);
const all = () => true;
const agrees = ({ verdict }) => verdict === "agrees";
const spread = (some) =>
  extent(some, ({ ratio }) => Number(ratio))
    .map((end) => end.toFixed(2))
    .join(" to ");

function against(name, wanted, digits = 0) {
  const [{ measured, published }] = rows(name, wanted);
  return [Number(measured).toFixed(digits), published];
}

/** Phrases whose figures are worked out from the summaries. */
function phrases() {
  const [plain, with03] = [
    ["table1", "table2", "table4"],
    ["table3", "table5", "table6"],
  ];
  const [m249, m299] = [249, 299].map((m, i) =>
    against("dr-table2", { structure: "chain", m, metric: "dead_ends" }, i ? 0 : 2),
  );
  const widths = { metric: "induced_width" };
  const exponents = findings.storage.questions[0].answer.match(/1\.\d{3}/g);
  return [
    `${count(plain, agrees)} of ${count(plain, all)} cells agree as printed`,
    `${count(with03, agrees)} of their ${count(with03, all)} cells agree`,
    `${count(with03, (row) => row.explanation_verdict === "agrees")} of ${count(with03, all)} do`,
    `${count(["table7"], agrees, { statistic: "sd" })} of ${count(["table7"], all, { statistic: "sd" })} agree as printed`,
    `${count(["table8"], agrees)} of its ${count(["table8"], all)} cells agree`,
    `our six s are ${spread(rows("storage", { metric: "s" }))} of theirs`,
    `at some t from ${extent(exponents).join(" to ")}`,
    `The greatest is ${against("storage", { statistic: "max" }).join(", against ")}`,
    `misses in ${count(["dr-table3"], (row) => !agrees(row), widths)} of ${count(["dr-table3"], all, widths)} rows`,
    `m = 249 have ${m249.join(" dead ends, against ")}. With m = 299 they have ${m299.join(" or more, against ")}`,
    `first row has ${against("dr-table5", { solver: "bdr3-dp", metric: "dead_ends" }).join(" dead ends after BDR, against ")}`,
    `diversity is ${against("dr-examples", { verdict: "differs" }).join(", against ")}`,
    `they run from ${spread(rows("pb-recurrences"))}`,
  ];
}

const NUMBER = /(?<![\w.])\d+(\.\d+)?/g;
const PLACE_IN_A_PAPER =
  /(Table|[Ss]ection|Figure|Theorem|Lemma|Corollary|Definition|Example|Algorithm|equation|condition)s? \d(\.?\d|, \d| (and|to) \d)*/g;

/** Those of its claims, answers and verdicts on several numbers; not those of its tables of cells, where almost any stands somewhere. */
function figuresOf({ claims, questions, tables }) {
  const verdicts = tables.filter(({ caption }) =>
    /^(Explanation|Numbers judged|The p2|Tables 1 to 6: readings)/.test(caption),
  );
  const texts = [
    ...claims.flatMap(({ text, evidence }) => [text, evidence]),
    ...questions.map(({ answer }) => answer),
    ...verdicts.flatMap(({ caption, rows }) => [caption, ...rows.flat()]),
  ];
  return texts.join(" ").match(NUMBER) ?? [];
}

test("each figure in the prose of docs/reproduction.md is worked out here, or is a finding of an experiment named beside it", () => {
  const page = read("docs/reproduction.md");
  const worked = phrases();
  expect(worked.filter((phrase) => !inOneLine(page).includes(phrase))).toEqual([]);
  // A row of a table stands by itself, unless the table is all numbers: then it goes with the words above it.
  const parts = page
    .slice(page.indexOf("\n## "), page.indexOf("\n## On an unseen seed"))
    .split(/\n\n(?!\| t \|)|\n(?=- |\|.*`)/)
    .map(inOneLine);
  const unfounded = parts.flatMap((part) => {
    const known = [...part.matchAll(/`([\w-]+)`/g)].flatMap(([, name]) =>
      name in findings ? figuresOf(findings[name]) : [],
    );
    const rest = worked
      .reduce((text, phrase) => text.replace(phrase, ""), part)
      .replace(/`.*?`/g, "")
      .replace(PLACE_IN_A_PAPER, "");
    return (rest.match(NUMBER) ?? [])
      .filter((figure) => !known.includes(figure))
      .map((figure) => `${figure} in: ${part.slice(0, 60)}`);
  });
  expect(unfounded).toEqual([]);
});
