import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readRecords } from "../../harness/storing/csv.ts";
import { counters, DPLAB, dplab, eventually, lacks, ROOT, scratch } from "../../harness/testing.ts";
import { loadStudy } from "./study.ts";

const BASE = { generator: "uniform", parameters: { n: 8, m: 10 }, instances: 2, solvers: ["cdp"] };
const withStudy = (fields, files = {}) => scratch({ "s.json": JSON.stringify({ ...BASE, ...fields }), ...files });
const script = (label, source, more = {}) => ({ label, command: [process.execPath, "-e", source], ...more });

test.each([
  [{ instance: 3 }, 'Unrecognized key: "instance"'],
  [{ instances: 0 }, "instances: "],
  [{ parameters: { n: 8, m: [1, "x"] } }, "parameters: m must be a whole number"],
  [{ parameters: { n: 8, m: { from: 1, to: 1e9 } } }, "more than 10000 cells"],
  [{ solvers: ["cdp", "cpd"] }, 'solvers[1]: unknown solver "cpd"'],
  [{ solvers: [{ command: "cadical -q" }] }, "solvers[0].command: must be a list"],
  [{ solvers: ["cdp", "cdp"] }, "give each a label"],
  [{ statistics: [{ metric: "dead_ends" }] }, "statistics[0].metric: unknown metric"],
  [{ figure: { x: "t" } }, "figure.x: unknown parameter"],
  [{ files: "*.cnf" }, "either generator"],
  [{ name: "../up" }, "name: "],
  [{ name: "table1" }, "is taken"],
  [{ compare: { file: "none.csv" } }, "compare: cannot read"],
])("%j is refused with its field", (fields, message) =>
  expect(() => loadStudy(join(withStudy(fields), "s.json"))).toThrow(message),
);

test("the example with numbers to compare tells the two hand-overs apart", async () => {
  const cwd = scratch();
  await dplab(["exp", join(ROOT, "examples/hand-over.yaml")], { cwd });
  const rows = readRecords(join(cwd, "results/hand-over/summary.csv"));
  const agreeing = (solver) => rows.filter((row) => row.solver === solver && row.verdict === "agrees").length;
  expect([rows.length, agreeing("below 7")]).toEqual([8, 0]);
  expect(agreeing("below 6")).toBeGreaterThan(0);
});

test("a study of files counts them, and counts a file again once it has changed", async () => {
  const fields = { generator: undefined, parameters: undefined, files: "in/*.cnf" };
  const cwd = withStudy(fields, { "in/a b.cnf": "p cnf 70 1\n1 2 0\n" });
  expect((await dplab("exp s.json", { cwd })).stdout).toContain(String(3n * 2n ** 68n));
  writeFileSync(join(cwd, "in/a b.cnf"), "p cnf 20 0\n");
  expect((await dplab("exp s.json", { cwd })).stdout).toContain("1048576");
});

test.skipIf(lacks("cadical", "--version"))("cadical agrees with DP and DR on the example's chains", async () => {
  const cwd = scratch();
  const { code } = await dplab(["exp", join(ROOT, "examples/chains.yaml"), "--instances", "8"], { cwd });
  const answers = (solver) =>
    counters(cwd, "results/chains")
      .filter((row) => row.solver === solver)
      .map((row) => row.satisfiable);
  expect([code, new Set(answers("cadical"))]).toEqual([0, new Set(["true", "false"])]);
  expect(answers("cadical")).toEqual(answers("dr"));
});

test("an external counter is read, and one that disagrees is reported with the command for the instance", async () => {
  const cwd = withStudy({
    instances: 1,
    solvers: [
      "cdp",
      { label: "outside", command: [process.execPath, DPLAB, "count", "{file}"] },
      script("liar", 'console.log("s UNSATISFIABLE")'),
      script("bad model", 'console.log("s SATISFIABLE\\nv 1 -1 0")'),
      script("mute", "process.exit(3)"),
    ],
  });
  const { code, stderr } = await dplab("exp s.json", { cwd });
  const rows = counters(cwd, "results/s");
  expect(rows.map(({ status }) => status)).toEqual(["ok", "ok", "ok", "wrong_model", "crashed"]);
  expect([code, rows[1].models]).toEqual([2, rows[0].models]);
  expect(stderr).toMatch(
    /SOLVERS DISAGREE: .*liar says unsatisfiable.*dplab generate uniform --n 8 --m 10 .*--index 0/,
  );
});

test("arguments reach a command as they are, and its whole process group ends at the limit", async () => {
  const source = 'sleep 300 & printf "%s\\n" $! "$1" > seen; wait';
  const cwd = withStudy({
    instances: 1,
    solvers: [{ command: ["sh", "-c", source, "sh", "$(a); b"], limits: { seconds: 1 } }],
  });
  await dplab("exp s.json", { cwd });
  const [pid, argument] = readFileSync(join(cwd, "seen"), "utf8").split("\n");
  expect([counters(cwd, "results/s")[0].status, argument]).toEqual(["timeout", "$(a); b"]);
  await eventually(() => expect(isRunning(Number(pid))).toBe(false));
});

/** An ended process stays listed until it is reaped, which a container may never do. */
function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

test("a command that does not exist is one message", async () => {
  const { code, stderr } = await dplab("exp s.json", {
    cwd: withStudy({ solvers: [{ command: ["no-such-solver"] }] }),
  });
  expect([code, stderr]).toEqual([1, expect.stringContaining("dplab: cannot run no-such-solver: no such file")]);
});

test("users' text stays text in every output", async () => {
  const label = '=<b>&"x"|$\\y_{1}%';
  const cwd = withStudy({ title: label, solvers: [{ solver: "cdp", label }] });
  await dplab("exp s.json", { cwd });
  await dplab("report", { cwd });
  const read = (name) => readFileSync(join(cwd, "results", name), "utf8");
  expect(read("s/summary.csv")).toContain(`"'=<b>&""x""|$\\y_{1}%"`);
  expect(read("s/table.md")).toContain('=\\<b\\>\\&"x"\\|\\$\\\\y\\_{1}%');
  expect(read("s/table.tex")).toContain(
    '=\\textless{}b\\textgreater{}\\&"x"\\textbar{}\\$\\textbackslash{}y\\_\\{1\\}\\%',
  );
  expect(read("s/figure.svg")).toContain("=&lt;b&gt;&amp;");
  for (const name of ["s/figure.svg", "report.html"]) expect(read(name)).not.toContain("=<b>");
});
