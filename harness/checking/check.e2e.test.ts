import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bruteCount } from "../../cnf/testing.ts";
import { dplab, lacks, ROOT, scratch } from "../testing.ts";
import { bruteForce, testFormulas } from "./formulas.ts";

const COUNTER = readFileSync(join(ROOT, "examples/ideas/counter.ts"), "utf8");

test("the check's own answers are those of listing every assignment", () => {
  for (const formula of testFormulas(150, 1).filter(({ variables }) => variables < 13))
    expect(bruteForce(formula)).toBe(bruteCount(formula));
});

test.each(["auto", "dr --ordering min-fill", "pb3", "./counter.ts", "cdp --small 0 --split ./rule.ts"])(
  "%s passes",
  async (solver) => {
    const cwd = scratch({
      "counter.ts": COUNTER,
      "rule.ts": readFileSync(join(ROOT, "examples/ideas/jeroslow-wang.ts")),
    });
    const { code, stdout } = await dplab(`check ${solver} --formulas 150 --timeout 0.5`, { cwd });
    expect([code, stdout]).toEqual([0, expect.stringMatching(/agrees with brute force on 1(49|50) formulas/)]);
  },
);

test.skipIf(lacks("cadical", "--version"))("so does a real solver", async () =>
  expect((await dplab("check -- cadical -q")).stdout).toContain("on 300 formulas"),
);

test.each([
  ["forgets the free variables", "return 2n ** BigInt(n)", "return 1n", "p cnf 1 0\n"],
  [
    "takes a pure literal for a unit clause",
    "clause.length === 1",
    "clause.length === 1 || (clause.length === 3 && clause[2] < -4)",
    /p cnf \d+ 1\n(-?\d+ ){3}0\n$/,
  ],
  [
    "counts in doubles",
    "models: count(formula.clauses, formula.variables)",
    "models: BigInt(Number(count(formula.clauses, formula.variables)))",
    /p cnf 54 1\n/,
  ],
  [
    "throws on an empty clause",
    "return 0n",
    'throw new Error("empty")',
    /counter.ts:19: Error: empty.*p cnf 0 1\n0\n$/s,
  ],
  [
    "loops on a negative unit clause",
    "if (unit) return",
    "while (unit?.[0] < 0); if (unit) return",
    /^c \S+ ran out of time.*p cnf 1 1\n-1 0\n$/s,
  ],
])("a counter that %s is caught, on a formula that cannot shrink", async (_, right, wrong, shown) => {
  const cwd = scratch({ "counter.ts": COUNTER.replace(right, wrong) });
  const { code, stdout } = await dplab("check ./counter.ts --timeout 0.5", { cwd });
  expect(stdout).toMatch(shown);
  expect([code, stdout]).toEqual([2, expect.stringMatching(/^c brute force: /m)]);
});

test("so is a program, and one that never answers checks nothing", async () => {
  const yes = await dplab(["check", "--json", "--", "sh", "-c", "exit 10"]);
  expect([yes.code, JSON.parse(yes.stdout).fault.formula]).toEqual([2, { variables: 0, clauses: [[]] }]);
  expect(await dplab("check --formulas 5 -- true")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("nothing was checked"),
  });
});
