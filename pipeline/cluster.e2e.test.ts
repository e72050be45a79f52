import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { skipUnless } from "../cnf/testing.ts";
import { readRecords } from "../harness/storing/csv.ts";
import { counters, dplab, eventually, scratch } from "../harness/testing.ts";

const RUN = "exp table3 --where n=20 --instances 6";

test("merged shards equal a local run; merge names what is missing, and refuses a contradiction", async () => {
  const cwd = scratch();
  await Promise.all([dplab(RUN, { cwd }), ...[1, 2, 3].map((i) => dplab(`${RUN} --shard ${i}/3 --out ${i}`, { cwd }))]);
  const { code, stderr } = await dplab("merge 1 3 --out merged", { cwd });
  expect(stderr).toMatch(/table3: \d+ trials are missing; absent or unfinished: shard 2\/3\n {2}cdp at n=20/);
  expect(code).toBe(1);
  expect((await dplab("merge 1 2 2 3 --out merged", { cwd })).code).toBe(0);
  expect(counters(cwd, "merged/table3")).toEqual(counters(cwd, "results/table3"));
  const read = (out, name) => readFileSync(join(cwd, out, "table3", name), "utf8");
  expect(read("merged", "summary.csv")).toBe(read("results", "summary.csv"));

  const before = read("merged", "trials.csv");
  writeFileSync(join(cwd, "2/table3/trials.csv"), read("2", "trials.csv").replace(",true,", ",true,1"));
  expect(await dplab("merge 2 --out merged", { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("contradicts"),
  });
  expect(read("merged", "trials.csv")).toBe(before);
});

test("a merge draws all that its runs asked for, whichever is merged into which, and so does a merge of that", async () => {
  const cwd = scratch();
  await dplab("exp table3 --where n=20,m=10 --instances 150 --out more", { cwd });
  await dplab("exp table3 --where n=20,m=10,m=20 --out default", { cwd });
  for (const [from, to] of [
    ["more default", "a"],
    ["default more", "b"],
    ["a", "again"],
    ["default", "more"],
  ]) {
    expect((await dplab(`merge ${from} --out ${to}`, { cwd })).code).toBe(0);
    expect(readRecords(join(cwd, to, "table3/summary.csv")).map(({ m, instances }) => `${m}: ${instances}`)).toEqual([
      "10: 150",
      "20: 100",
    ]);
  }
});

test("a merge misses an experiment that no shard has reached", async () => {
  const cwd = scratch();
  await dplab("exp table2 table3 --where n=20,m=50 --instances 2 --shard 1/1 --out 1", { cwd });
  rmSync(join(cwd, "1/table3"), { recursive: true });
  expect(await dplab("merge 1", { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("table3: no shard has reached it"),
  });
  expect((await dplab("merge 1/table2", { cwd })).code).toBe(0);
});

test("only the same submission shares a folder", async () => {
  const cwd = scratch();
  const folder = async (flags) =>
    JSON.parse((await dplab(`${RUN} --slurm --dry-run --json ${flags}`, { cwd })).stdout).folder;
  const [first, ...others] = await Promise.all(["--time 1", "--time 2", "--seed 2", "--shards 3"].map(folder));
  expect(others.map((other) => other === first)).toEqual([true, false, false]);
});

test("a dry run prints the scripts, with the cluster's settings, and writes nothing", async () => {
  const cwd = scratch();
  const flags = "--slurm --dry-run --shards 5 --partition short --account lab --time 1:00:00 --memory 2G";
  const { stdout } = await dplab(`${RUN} ${flags}`, { cwd });
  for (const line of ["--array=1-5", "--partition=short", "--account=lab", "--time=1:00:00", "--mem=2G"])
    expect(stdout).toContain(`#SBATCH ${line}\n`);
  expect(existsSync(join(cwd, "results"))).toBe(false);
  expect((await dplab(`${RUN} ${flags} --out a\\b`, { cwd })).stderr).toContain("which has a backslash");
});

// These submit jobs, so they run only when asked to, never on a cluster that happens to be there.
const onSlurm = test.skipIf(
  skipUnless(process.env.DPLAB_TEST_SLURM, "Slurm, and DPLAB_TEST_SLURM=1 as leave to submit jobs to it"),
);
const slurm = (program, ...args) => execFileSync(program, args, { encoding: "utf8" });
const finish = ({ merge }) =>
  eventually(async () => {
    await new Promise((wake) => setTimeout(wake, 300));
    expect(slurm("squeue", "--noheader", "--format=%A").split("\n")).not.toContain(merge);
  });

onSlurm(
  "on Slurm, flags outrank the environment, any option is passed on, and stored trials are not run again",
  async () => {
    const cwd = scratch();
    await dplab(RUN, { cwd });
    const before = readFileSync(join(cwd, "results/table3/trials.csv"), "utf8");
    const env = { ...process.env, SBATCH_TIMELIMIT: "99", SBATCH_PARTITION: "none" };
    const flags = `${RUN} --slurm --json --shards 2 --max-running 1 --time 5 --partition test --sbatch --hold --sbatch`;
    const ids = JSON.parse((await dplab([...flags.split(" "), "--comment=a #b"], { cwd, env })).stdout);
    expect(slurm("squeue", "--noheader", `--jobs=${ids.shards}`, "--format=%l %P %K %k")).toBe(
      "5:00 test 1-2%1 a #b\n",
    );
    slurm("scontrol", "release", `${ids.shards},${ids.merge}`);
    await finish(ids);
    const rows = readFileSync(join(ids.folder, "shard-1/table3/trials.csv"), "utf8").split("\n");
    expect(before.split("\n")).toEqual(expect.arrayContaining(rows));
    expect(slurm("scontrol", "show", "job", ids.merge)).toContain("JobState=COMPLETED");
  },
);

onSlurm("on Slurm, the array is cancelled if the merge job is refused", async () => {
  const cwd = scratch();
  const real = slurm("sh", "-c", "command -v sbatch").trim();
  const refusing = `#!/bin/sh\ncase "$*" in *merge.sh) exec ${real} "--partition=none" merge.sh;; esac\nexec ${real} "$@"\n`;
  writeFileSync(join(cwd, "sbatch"), refusing, { mode: 0o755 });
  const { stderr } = await dplab(`${RUN} --slurm --sbatch --hold`, {
    cwd,
    env: { ...process.env, PATH: `${cwd}:${process.env.PATH}` },
  });
  const [, id] = /sbatch refused merge.sh.*Job array (\d+) has been cancelled/.exec(stderr);
  expect(slurm("scontrol", "show", "job", id)).toContain("JobState=CANCELLED");
});

onSlurm("on Slurm, a cancelled task loses nothing, and the same command gives a local run's counters", async () => {
  const cwd = scratch();
  const run = "exp table1 --where n=40,m=90 --instances 400";
  const submit = async () =>
    JSON.parse(
      (await dplab([...run.split(" "), ..."--slurm --shards 2 --time 5 --json --out".split(" "), "it's %j"], { cwd }))
        .stdout,
    );

  const first = await submit();
  await eventually(() => expect(counters(first.folder, "shard-1/table1").length).toBeGreaterThan(3));
  execFileSync("scancel", [`${first.shards}_1`]);
  await finish(first);
  const partial = readFileSync(join(cwd, "it's %j/table1/trials.csv"), "utf8").trim().split("\n");
  expect(partial.length).toBeGreaterThan(204);
  expect(partial.length).toBeLessThan(401);

  const second = await submit();
  await dplab(run, { cwd });
  await finish(second);
  expect(counters(cwd, "it's %j/table1")).toEqual(counters(cwd, "results/table1"));
  expect(readFileSync(join(cwd, "it's %j/table1/trials.csv"), "utf8").split("\n")).toEqual(
    expect.arrayContaining(partial),
  );
});
