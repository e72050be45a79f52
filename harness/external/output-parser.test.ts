import { expect, test } from "vitest";
import { Hearing } from "./output-parser.ts";

const formula = {
  variables: 3,
  clauses: [
    [1, 2],
    [-1, 3],
  ],
};

/** Lines are parted by "|". */
function heard(output, ending = {}, expected = {}) {
  const hearing = new Hearing({ formula, projected: false, patterns: {}, taken: ["n"], ...expected });
  for (const line of output.split("|")) hearing.hear(line, "stdout");
  return hearing.conclude({ code: 0, signal: null, ...ending });
}

test.each([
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
  const result = heard(output, { code });
  expect([result.status, result.metrics.satisfiable]).toEqual([status, satisfiable]);
});

test("dying is a crash that names its signal, whatever was printed", () =>
  expect(heard("s UNSATISFIABLE", { code: null, signal: "SIGSEGV" })).toEqual({
    status: "crashed",
    metrics: {},
    error: "it died of SIGSEGV",
  }));

test("a model of a projected problem may give only some variables, but may not falsify a clause", () =>
  expect(["v 1 0", "v 1 -3 0"].map((model) => heard(`s SATISFIABLE|${model}`, {}, { projected: true }).status)).toEqual(
    ["ok", "wrong_model"],
  ));

test.each([
  ["c s log10-estimate 0.6|c s exact arb int 4", { models: "4", satisfiable: true }],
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
])("%j is read as %j", (output, metrics) => expect(heard(output).metrics).toEqual(metrics));

test("counters are taken from `c o` lines and from patterns, the last value of each, and keep clear of our columns", () => {
  const output =
    "c o calls 1|c o calls 2.5e3|c o seconds 3|c o n 4|c o constructor 5|c o solver cdp|c o two words 6|hits : 1,234 (3%)";
  expect(heard(output, { stoppedBy: "timeout" }, { patterns: { hits: "hits\\s*:\\s*([\\d,]+)" } })).toMatchObject({
    status: "timeout",
    metrics: { calls: 2500, reported_seconds: 3, reported_n: 4, reported_constructor: 5, hits: 1234 },
  });
});
