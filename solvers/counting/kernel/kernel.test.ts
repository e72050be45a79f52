import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatDimacs } from "../../../cnf/dimacs/writer.ts";
import { renamed } from "../../../cnf/formula.ts";
import { anyFormula, forAll, outside, skipUnless, upTo } from "../../../cnf/testing.ts";
import { scratch } from "../../../harness/testing.ts";
import { context, make, run } from "../../testing.ts";
import { fitsKernel, kernelCdp } from "./kernel.ts";
import { fastCdp } from "./pieces.ts";

function kernel(formula, small) {
  const counters = {};
  return { models: kernelCdp(formula, small, counters), ...counters };
}

function expectSameAsPlain(formula, smalls = [0, 6]) {
  for (const small of smalls) {
    const { satisfiable: _, ...plain } = run("cdp", formula, { small, engine: "plain" });
    expect(kernel(formula, small)).toEqual(plain);
  }
}

const dense = (n, m, p = 0.35, index = 0) => make("literal-probability", { n, m, p1: p, p2: p }, index);

test("it has the plain version's counters on awkward formulas, for every hand-over", () =>
  forAll(fc.tuple(anyFormula(12, 40), fc.nat(9)), ([formula, small]) => expectSameAsPlain(formula, [small]), 1500));

test("and on the paper's families", () => {
  for (const index of upTo(3)) {
    expectSameAsPlain(dense(40, 40, 0.1, index), [2, 3, 5, 6, 7]);
    expectSameAsPlain(dense(20, 120, 0.2, index));
    expectSameAsPlain(make("literal-probability", { n: 24, m: 70, p1: 0.1, p2: 0.3 }, index));
    expectSameAsPlain(make("literal-probability", { n: 14, m: 50, p1: 0.2, p2: 0.2, model: "independent" }, index));
    for (const m of [24, 48, 100]) expectSameAsPlain(make("uniform", { n: 24, m }, index), [0, 1, 6]);
  }
});

test.each([31, 32, 33, 62, 63, 64, 65, 80, 126, 127])("and with %i variables", (n) => {
  expectSameAsPlain(dense(n, 14));
  expectSameAsPlain(dense(n, 70, 0.45));
  expectSameAsPlain(dense(n, 14, 4 / n), [6]);
  expectSameAsPlain({ variables: n, clauses: [] });
  expectSameAsPlain({ variables: n, clauses: [upTo(n), upTo(n).map((x) => -x)] });
});

test.each([63, 64, 65, 127, 128, 129, 400, 1023, 1024])("and with %i clauses", (m) => {
  expectSameAsPlain(dense(13, m));
  expectSameAsPlain(make("uniform", { n: 40, m, k: 2 }), [6]);
  expectSameAsPlain({ variables: 3, clauses: upTo(m).map(() => [1, -2, 3]) });
});

test("every cell of the paper fits, and what does not fit falls back", () => {
  expect([fitsKernel(80, 200), fitsKernel(50, 400), fitsKernel(127, 1024)]).toEqual([true, true, true]);
  expect([fitsKernel(128, 1), fitsKernel(1, 1025)]).toEqual([false, false]);
  expect(run("cdp", { variables: 128, clauses: [] }).models).toBe(2n ** 128n);
  expect(run("cdp", { variables: 2, clauses: upTo(1025).map(() => [1, 2]) }).models).toBe(3n);
});

const baseline = outside("baseline/cdp.cpp");

test.skipIf(baseline.absent || skipUnless(!spawnSync("g++", ["--version"]).error, "g++"))(
  "it has the counters of an independent CDP in C++",
  () => {
    const folder = scratch();
    execFileSync("g++", ["-O2", baseline.file, "-o", join(folder, "cdp")]);
    const cases = [
      [6, dense(50, 100, 0.1)],
      [6, dense(60, 80, 0.1)],
      [6, dense(36, 110, 0.1)],
      [7, dense(30, 200, 0.2)],
      [0, make("uniform", { n: 40, m: 48 })],
      [0, make("uniform", { n: 50, m: 150 })],
      [0, make("uniform", { n: 50, m: 400 })],
    ];
    for (const [small, formula] of cases) {
      writeFileSync(join(folder, "f.cnf"), formatDimacs(formula));
      const output = execFileSync(join(folder, "cdp"), [String(small), "f.cnf"], { cwd: folder, encoding: "utf8" });
      expect(output).toContain(`f.cnf,${Object.values(kernel(formula, small)).join(",")},`);
    }
  },
);

test.each([
  ["literal-probability", { n: 150, m: 22, p1: 0.06, p2: 0.06 }],
  ["literal-probability", { n: 24, m: 150, p1: 0.12, p2: 0.12 }],
  ["uniform", { n: 22, m: 1500, k: 8 }],
])("on %s %j, the counters do not depend on where the tree is cut into pieces", (generator, parameters) => {
  const { variables, clauses } = make(generator, parameters);
  const formula = { variables: 3 * variables, clauses: renamed(clauses, (x) => 3 * x) };
  for (const small of [4, 6]) {
    const plain = run("cdp", formula, { small, engine: "plain" });
    expect(run("cdp", formula, { small })).toEqual(plain);
    const shares = [];
    const own = { ...context(), progress: (share) => shares.push(share) };
    expect(plain).toMatchObject({ models: fastCdp(formula, small, own), ...own.counters });
    expect(shares.length).toBeGreaterThan(1);
  }
});

test("a short count is cut into a few pieces, and a long one into many, with the same counters", () => {
  const pieces = [100, 210].map((m) => {
    const formula = dense(50, m, 0.1);
    const shares = [];
    const own = { ...context(), progress: (share) => shares.push(share) };
    expect({ models: fastCdp(formula, 6, own), ...own.counters }).toEqual(kernel(formula, 6));
    return shares.length;
  });
  expect(pieces[0]).toBeLessThanOrEqual(16);
  expect(pieces[1]).toBeGreaterThan(200);
});
