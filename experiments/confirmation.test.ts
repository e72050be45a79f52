// What the manual says of the run on an unseen seed is what the two stored runs say.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readRecords } from "../harness/storing/csv.ts";
import { ROOT } from "../harness/testing.ts";

const read = (...path) => readFileSync(join(ROOT, ...path), "utf8");
const section = read("docs/reproduction.md").split("## On an unseen seed")[1].replace(/\s+/g, " ");
const findingsOf = (run, name) => JSON.parse(read("results", run, name, "findings.json"));
const NAMES = readdirSync(join(ROOT, "results", "confirmation"));

/** The things of the reference, each beside its like from the unseen seed. */
function paired(thingsOf, keyOf) {
  return NAMES.flatMap((name) => {
    const [first, second] = ["reference", "confirmation"].map((run) => thingsOf(run, name));
    expect(second.map(keyOf)).toEqual(first.map(keyOf));
    return first.map((thing, i) => [thing, second[i], name]);
  });
}

const alike = (pairs, field) => pairs.filter(([a, b]) => a[field] === b[field]).length;

test("it ran every experiment in full, with that seed", () => {
  expect(NAMES).toEqual(readdirSync(join(ROOT, "results", "reference")).filter((name) => name !== "report.html"));
  for (const name of NAMES)
    expect(JSON.parse(read("results/confirmation", name, "run.json"))).toMatchObject({ seed: 20261220, full: true });
});

test("the claims are the same, and each whose ruling changed has its row", () => {
  const claims = paired(
    (run, name) => findingsOf(run, name).claims,
    ({ text }) => text,
  );
  const same = alike(claims, "verdict");
  expect(section).toContain(`Of ${claims.length} rulings on claims and kinder readings, ${same} came out the same`);
  expect(section).toContain(`For ${alike(claims, "evidence")} of them`);
  expect(read("README.md")).toContain(`the same ruling on ${same} of ${claims.length} claims`);
  const rows = [...section.matchAll(/\| ([^|]+) \(`([\w-]+)`\) \| ([^|]+) \| ([^|]+) \|/g)];
  const changed = claims.filter(([a, b]) => a.verdict !== b.verdict);
  expect(rows).toHaveLength(changed.length);
  for (const [first, second, name] of changed) {
    const [, , , ...cells] = rows.find((row) => row[2] === name && first.text.startsWith(row[1]));
    expect([first.verdict, second.verdict]).toContain("undecided");
    for (const [i, { verdict, evidence }] of [first, second].entries()) {
      expect(cells[i].split(":")[0]).toBe(verdict);
      expect(evidence).toContain(/[\d.]+ \(.*?\)/.exec(cells[i])[0]);
    }
  }
});

function scoredNumbers(run, name) {
  if (!findingsOf(run, name).scored) return [];
  return readRecords(join(ROOT, "results", run, name, "summary.csv"))
    .filter(({ scored }) => scored === "true")
    .map((row) => ({ ...row, column: row.explained_by ? "explained" : row.verdict }));
}

test("the numbers and the pools are counted rightly", () => {
  const numbers = paired(scoredNumbers, ({ solver, metric, published }) => [solver, metric, published]);
  const moves = numbers.map(([a, b]) => [a.column, b.column]).filter(([from, to]) => from !== to);
  const harmless = moves.filter((move) => move.includes("agrees") && move.includes("explained"));
  expect(section).toContain(`Of ${numbers.length} numbers, ${alike(numbers, "column")} came out in the same column`);
  expect(section).toContain(`${harmless.length} moved between agreeing and explained, and 2 differ`);
  expect(moves.filter(([, to]) => to === "differs").map(([from]) => from)).toEqual(["undecided", "undecided"]);
  const pools = paired(
    (run, name) => findingsOf(run, name).pooled,
    ({ title }) => title,
  );
  expect(section).toContain(`Of ${pools.length} verdicts on pooled numbers, ${alike(pools, "verdict")} came out`);
});
