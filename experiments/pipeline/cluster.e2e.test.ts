import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { skipUnless } from "../../cnf/testing.ts";
import { counters, dplab, eventually, scratch } from "../../harness/testing.ts";

const RUN = "exp table3 --where n=20 --instances 6";

test("merged shards equal a local run; merge names what is missing, and refuses a contradiction", async () => {
  const cwd = scratch();
  await Promise.all([dplab(RUN, { cwd }), ...[1, 2, 3].map((i) => dplab(`${RUN} --shard ${i}/3 --out ${i}`, { cwd }))]);
  const { stderr } = await dplab("merge 1 3 --out merged", { cwd });
  expect(stderr).toMatch(/table3: \d+ trials are missing; absent or unfinished: shard 2\/3\n {2}cdp at n=20/);
  await dplab("merge 1 2 2 3 --out merged", { cwd });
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

test("a dry run prints the scripts, with the cluster's settings, and writes nothing", async () => {
  const cwd = scratch();
  const flags = "--slurm --dry-run --shards 5 --partition short --account lab --time 1:00:00 --memory 2G";
  const { stdout } = await dplab(`${RUN} ${flags}`, { cwd });
  for (const line of ["--array=1-5", "--partition=short", "--account=lab", "--time=1:00:00", "--mem=2G"])
    expect(stdout).toContain(`#SBATCH ${line}\n`);
  expect(existsSync(join(cwd, "results"))).toBe(false);
  expect((await dplab(`${RUN} ${flags} --out a\\b`, { cwd })).stderr).toContain("which has a backslash");
});

// It submits jobs, so it runs only when asked to, never on a cluster that happens to be there.
test.skipIf(skipUnless(process.env.DPLAB_TEST_SLURM, "Slurm, and DPLAB_TEST_SLURM=1 as leave to submit jobs to it"))(
  "on Slurm, a cancelled task loses nothing, and the same command gives a local run's counters",
  async () => {
    const cwd = scratch();
    const run = "exp table1 --where n=40,m=90 --instances 400";
    const submit = async () =>
      JSON.parse(
        (await dplab([...run.split(" "), ..."--slurm --shards 2 --time 5 --json --out".split(" "), "it's %j"], { cwd }))
          .stdout,
      );
    const finish = ({ merge }) =>
      eventually(async () => {
        await new Promise((wake) => setTimeout(wake, 300));
        expect(execFileSync("squeue", ["--noheader", "--format=%A"], { encoding: "utf8" }).split("\n")).not.toContain(
          merge,
        );
      });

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
  },
);
