import { range } from "d3-array";
import { expect, test } from "vitest";
import { OutputParser } from "./output-parser.ts";

const formula = {
  variables: 3,
  clauses: [
    [1, 2],
    [-1, 3],
  ],
};

/** Lines are parted by "|". Those that start with "!" go to standard error. */
function parsed(output, ending = {}, expected = {}) {
  const parser = new OutputParser({ formula, patterns: {}, taken: ["n"], ...expected });
  for (const line of output.split("|")) parser.read(line.replace(/^!/, ""), line[0] === "!" ? "stderr" : "stdout");
  const { outcome, error } = parser.conclude({ code: 0, signal: null, ...ending });
  return { status: outcome.status, metrics: outcome.metrics, error };
}

test.each([
  ["s SATISFIABLE|v 1 3 -3 2 0", 10, "wrong_model", undefined],
  ["s SATISFIABLE|v 0", 10, "wrong_model", undefined],
  ["s SATISFIABLE|v 2 0", 10, "wrong_model", undefined],
  ["s SATISFIABLE|v +1  3 0|v 1", 10, "ok", true],
  ["s SATISFIABLE|v 1 x -3 0", 10, "ok", true],
  ["s SATISFIABLE|-1 -2 0|value -1 -2 0|c v -1 -2 0", 10, "ok", true],
  ["SAT|restarts 1|-1 -2 0", 10, "ok", true],
  ["v 1 3 0", 0, "ok", true],
  ["v 0", 0, "unknown", undefined],
  ["!s SATISFIABLE|!s mc 3", 0, "unknown", undefined],
  ["s UNSATISFIABLE|!s SATISFIABLE|!v 1 3 0", 20, "ok", false],
  ["c s SATISFIABLE|SATISFIABLE so far|c UNSAT|UNSAT core|no TIMEOUT|TIMEOUT is 5", 10, "ok", true],
  ["c was SAT|SAT calls", 20, "ok", false],
  ["s  UNSAT", 0, "ok", false],
  ["s  SAT", 0, "ok", true],
  ["s UNSATISFIABLE|v 1", 20, "ok", false],
  ["s SOLUTIONS 12", 20, "ok", true],
  ["", 30, "ok", true],
  ["", 20, "ok", false],
  ["s UNKNOWN", 10, "unknown", undefined],
  ["c  INDET", 1, "unknown", undefined],
  ["s SATISFIABLE", 124, "crashed", undefined],
  ["s UNSATISFIABLE", 10, "crashed", undefined],
  ["c s type mc|s SATISFIABLE", 0, "unknown", undefined],
  ["c s type mc|s UNSATISFIABLE", 0, "ok", false],

  ["s SATISFIABLE|v 1 3|v 0", 10, "ok", true],
  ["", 10, "ok", true],
  ["UNSATISFIABLE", 20, "ok", false],
  ["SAT|-1 2 0|SATISFIABLE", 10, "ok", true],
  ["SAT|-1 -2 0", 10, "wrong_model", undefined],
  ["\u001b[32ms SATISFIABLE\u001b[0m\r", 0, "ok", true],
  ["s SATISFIABLE|v 1 3 0|s SATISFIABLE|v -1 2 0|s UNSATISFIABLE", 20, "ok", true],
  ["s SATISFIABLE|v 1 3 0|s SOLUTIONS 1", 20, "ok", true],
  ["s SOLUTIONS 0", 20, "ok", false],
  ["v 1 3 0|v -1 2 0|s SATISFIABLE", 30, "ok", true],
  ["s SATISFIABLE|v 1 3 0|s UNKNOWN", 0, "ok", true],
  ["s SATISFIABLE|v 1 3 0|v 1 -3 0", 10, "wrong_model", undefined],
  ["s SATISFIABLE|v 1 3", 10, "ok", true],
  ["s SATISFIABLE|v 1", 0, "crashed", undefined],
  ["s SATISFIABLE|v 011", 10, "ok", true],
  ["s UNSATISFIABLE|v 0", 20, "ok", false],
  ["s SATISFIABLE", 20, "crashed", undefined],
  ["s UNSATISFIABLE|s SATISFIABLE", 0, "crashed", undefined],
  ["s UNSATISFIABLE", 1, "crashed", undefined],
  ["s UNSATISFIABLE", 139, "crashed", undefined],
  ["", 3, "crashed", undefined],
  ["", 0, "unknown", undefined],
  ["", 124, "unknown", undefined],
  ["s INDETERMINATE", 15, "unknown", undefined],
  ["INDETERMINATE", 0, "unknown", undefined],
])("%j with exit code %i is %s", (output, code, status, satisfiable) => {
  const result = parsed(output, { code });
  expect([result.status, result.metrics.satisfiable]).toEqual([status, satisfiable]);
});

test("dying is a crash that names its signal, whatever was printed", () =>
  expect(parsed("s UNSATISFIABLE", { code: null, signal: "SIGSEGV" })).toEqual({
    status: "crashed",
    metrics: {},
    error: "it died of SIGSEGV",
  }));

test("a model of a projected problem may give only some variables, but may not falsify a clause", () =>
  expect(
    ["v 1 0", "v 1 -3 0"].map(
      (model) => parsed(`s SATISFIABLE|${model}`, {}, { formula: { ...formula, show: [1] } }).status,
    ),
  ).toEqual(["ok", "wrong_model"]));

test.each([
  ["c s log10-estimate 0.6|c s exact arb int 4", { models: "4", satisfiable: true }],
  ["c done|s 4", { models: "4", satisfiable: true }],
  ["# solutions |4|# END|7", { models: "4", satisfiable: true }],
  ["Number of solutions\t\t\t12", { models: "12", satisfiable: true }],
  ["Number of solutions\t\t\t1.23457e+06", { estimate: "1.23457e+06", satisfiable: true }],
  [
    "# solutions|none|calls 4|s 4 steps|s mc|s mc 4 5|s mcx 4|s amc 4|x mc 4|x s exact arb int 4|c x exact arb int 4",
    {},
  ],
  ["c s exact arb int|c s exact arb frac 1/0|c s exact arb frac 1/2x|c s exact arb frac x1/2|c s other arb int 4", {}],
  ["c s log10-estimate x|c s log10-estimate 1e16|c s log10-estimate|c s neglog10-estimate x", {}],
  ["s mc 004|c s exact arb int 4", { models: "4", satisfiable: true }],
  ["s pmc 4", { models: "4", satisfiable: true }],
  ["s wmc 4", { weight: "4", satisfiable: true }],
  ["s pwmc +0.25|c s exact arb float x", { weight: "0.25", satisfiable: true }],
  ["c s exact arb frac 12", { models: "12", satisfiable: true }],
  ["c s exact double frac 12", { estimate: "12", satisfiable: true }],
  ["c s exact arb float 12", { estimate: "12", satisfiable: true }],
  ["c s exact arb int 1.5", { estimate: "1.5", satisfiable: true }],
  ["c s type mc|c s exact arb int 4|c s exact double prec-sci 4e0", { models: "4", satisfiable: true }],
  ["c s type wmc|c s exact arb frac 10/0020", { weight: "5.0000000000000000000e-1", satisfiable: true }],
  ["c s log10-estimate -inf", { estimate: "0" }],
  ["c s log10-estimate -Infinity", { estimate: "0" }],
  ["c s log10-estimate 2.30102999566398", { estimate: "2e2", satisfiable: true }],
  ["c s approx arb int 4|c s approx arb int 8", { estimate: "8", satisfiable: true }],
  ["s mc 0", { models: "0", satisfiable: false }],
  ["c s exact double int 4", { models: "4", satisfiable: true }],
  ["c s exact double int 9007199254740992", { estimate: "9007199254740992", satisfiable: true }],
  ["c s exact double prec-sci 1.5e+400", { estimate: "1.5e+400", satisfiable: true }],
  ["c s approx arb int 1504|s mc 1504", { estimate: "1504", satisfiable: true }],
  ["c s exact arb log10 400", { estimate: "1e400", satisfiable: true }],
  ["c s log10-estimate 2", { estimate: "1e2", satisfiable: true }],
  ["c s type wmc|c s exact arb frac -1/8", { weight: "-1.2500000000000000000e-1", satisfiable: true }],
  ["s SATISFIABLE|c s type pwmc|c s exact arb int 0", { weight: "0", satisfiable: true }],
  ["c s type wmc|c s neglog10-estimate -1", { estimate: "-1e-1", satisfiable: true }],
])("%j is read as %j", (output, metrics) => expect(parsed(output).metrics).toEqual(metrics));

test("counters are taken from `c o` lines and from patterns, the last value of each, and keep clear of our columns", () => {
  const output =
    "c o calls 1|c o calls 2.5e3|c o seconds 3|c o n 4|c o constructor 5|c o solver cdp|c o two words 6|hits : 1,234 (3%)";
  expect(parsed(output, { stoppedBy: "timeout" }, { patterns: { hits: "hits\\s*:\\s*([\\d,]+)" } })).toMatchObject({
    status: "timeout",
    metrics: { calls: 2500, reported_seconds: 3, reported_n: 4, reported_constructor: 5, hits: 1234 },
  });
});

test.each([
  ["s SATISFIABLE|s UNSATISFIABLE", 20, '"s SATISFIABLE" and "s UNSATISFIABLE"'],
  ["s UNSATISFIABLE|c s exact arb int 20", 0, '"s UNSATISFIABLE" and "c s exact arb int 20"'],
  ["s SATISFIABLE|s mc 0", 0, '"s SATISFIABLE" and "s mc 0"'],
  ["UNSAT|v 1 3 0|SAT", 0, '"UNSAT" and "v 1 3 0"'],
  ["s mc 4|s mc 5|s mc 6", 0, '"s mc 4" and "s mc 5"'],
  ["s mc 4", 20, '"s mc 4" and exit code 20'],
  [`s mc ${"1".repeat(200)}`, 20, `"s mc ${"1".repeat(75)}" and exit code 20`],
])("a contradiction is a crash that quotes both sides (%#)", (output, code, quotes) =>
  expect(parsed(output, { code })).toEqual({
    status: "crashed",
    metrics: {},
    error: `it contradicts itself: ${quotes}`,
  }),
);

test.each([
  ["", 139, "it died of SIGSEGV"],
  ["", 3, "it ended with code 3"],
  ["SAT|1", 10, "its model is cut off"],
  ["v 1 -3 0", 10, "its model does not satisfy the formula"],
])("%j with exit code %i says why it is not ok", (output, code, error) =>
  expect(parsed(output, { code }).error).toBe(error),
);

test("a bare count of a weighted formula is a weight", () =>
  expect(parsed("s 2", {}, { formula: { ...formula, weights: { 1: "0.5" } } }).metrics.weight).toBe("2"));

test("a tautology needs no literal in a model, and the model of a DNF is not checked", () => {
  expect(parsed("v 1 0", {}, { formula: { variables: 2, clauses: [[1], [2, -2]] } }).status).toBe("ok");
  expect(parsed("v -1 -2 0", {}, { formula: { ...formula, dnf: true } }).status).toBe("ok");
});

test.each([
  ["models", "total 0012,345,678,901,234,567,891|done", { models: "12345678901234567891", satisfiable: true }],
  ["models", "s mc 5|!total 4", { models: "4", satisfiable: true }],
  ["models", "total 1.5e9", { estimate: "1.5e9", satisfiable: true }],
  ["weight", "total 3", { weight: "3", satisfiable: true }],
  ["estimate", "total 3", { estimate: "3", satisfiable: true }],
  ["models", "s SATISFIABLE|total unknown", {}],
  ["steps", "s SATISFIABLE|total 3|c o steps 4|total 1e999|total 0x10", { satisfiable: true, steps: 3 }],
])("a pattern for %s reads %j", (name, output, metrics) =>
  expect(parsed(output, {}, { patterns: { other: "other (\\d)", [name]: "total (\\S+)" } }).metrics).toEqual(metrics),
);

test("a trial at its limit keeps its counters, but not an answer that came before", () =>
  expect(parsed("s mc 4|!c  o  calls = 7|c o hits: 2|cc o a 1|c o b 1 2", { stoppedBy: "memory_limit" })).toEqual({
    status: "memory_limit",
    metrics: { calls: 7, hits: 2 },
  }));

test("a log cannot make more than 100 columns", () => {
  const { metrics } = parsed([...range(150).map((i) => `c o k${i} 1`), "c o k0 2"].join("|"));
  expect([Object.keys(metrics).length, metrics.k0]).toEqual([100, 2]);
});

test.each([
  ["c [appmc] Number of solutions is: 48*2**4*1|s SATISFIABLE|s mc 768", { estimate: "768" }],
  ["c Number of solutions is: 48 x 2^4|s mc 768", { estimate: "768" }],
  ["c Number of solutions is: 768|s mc 768", { models: "768" }],
])("%s is %j", (output, count) => expect(parsed(output).metrics).toEqual({ ...count, satisfiable: true }));

test("only a model that makes every clause true counts as checked", () => {
  const isChecked = (output, more = {}) =>
    "model_checked" in parsed(output, {}, { formula: { ...formula, ...more } }).metrics;
  expect([isChecked("v 1 3 0"), isChecked("v 1 3 0|v 2 0", { show: [2] })]).toEqual([true, true]);
  expect([isChecked("s SATISFIABLE"), isChecked("v 2 0", { show: [2] }), isChecked("v 1 3 0", { dnf: true })]).toEqual([
    false,
    false,
    false,
  ]);
});
