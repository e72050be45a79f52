import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readRecords } from "../harness/storing/csv.ts";
import { dplab, ROOT, scratch } from "../harness/testing.ts";
import { numbersIn } from "./testing.ts";

const STORED = join(ROOT, "released", "format-3");
const RUN = "exp table3 --where n=20,m=10,m=50 --instances 20";
const NAMES = ["table3", "mine", "claims"];

function copy() {
  const cwd = scratch();
  cpSync(STORED, cwd, { recursive: true });
  return cwd;
}

/** With the later columns as an upgrade fills them. */
const trialsIn = (...path) =>
  readRecords(join(...path, "trials.csv")).map((row) => ({ run: "0", second_opinion: "", ...row }));

test("an experiment, a shard and two studies resume, and only a solver that has changed runs again", async () => {
  const cwd = copy();
  const studies = ["exp study/mine.yaml --out whole", "exp study/claims.yaml --out whole"];
  for (const command of [`${RUN} --out whole`, `${RUN} --out shard-1`, ...studies])
    expect(await dplab(command, { cwd })).toMatchObject({ code: 0, stderr: expect.stringContaining("already stored") });
  for (const name of NAMES) {
    const [now, stored] = [cwd, STORED].map((root) => trialsIn(root, "whole", name));
    expect(now).toEqual(expect.arrayContaining(stored));
    expect(now).toHaveLength(stored.length + stored.filter(({ solver }) => solver === "auto").length);
  }
  expect(trialsIn(cwd, "shard-1/table3")).toEqual(expect.arrayContaining(trialsIn(STORED, "shard-1/table3")));
  expect(existsSync(join(cwd, "study/calls.txt"))).toBe(false);
});

test("they merge, with the numbers as they were", async () => {
  const cwd = copy();
  expect((await dplab("merge shard-1 shard-2 whole/mine whole/claims --out merged", { cwd })).code).toBe(0);
  for (const name of NAMES) {
    const stored = numbersIn(STORED, "whole", name);
    expect(readRecords(join(cwd, "merged", name, "summary.csv"))).toMatchObject(stored);
  }
});

test("they verify, show, draw and report", async () => {
  const cwd = copy();
  const verified = await dplab("verify whole", { cwd });
  expect([verified.code, verified.stdout.match(/again, 0 differ/g).length]).toEqual([0, 3]);
  expect((await dplab("show whole/claims", { cwd })).stdout).toContain("HOLDS: half for dp is 4.67 (3.94 to 5.31)");
  for (const name of NAMES) expect((await dplab(`draw whole/${name} --out f.pdf`, { cwd })).code).toBe(0);
  expect((await dplab("report whole", { cwd })).stdout).toContain("| Birnbaum and Lozinskii 1999 | 2 | 0 | 0 | 0 |");
  expect(readFileSync(join(cwd, "whole/report.html"), "utf8")).toContain("weighted.cnf");
});
