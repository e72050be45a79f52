import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { eventually, isRunning } from "../testing.ts";
import { ListedTree } from "./listed-tree.ts";
import { Meter } from "./meter.ts";
import { parsePowerShell, parsePs } from "./process-list.ts";
import { treeOf } from "./trees.ts";

test.each([
  ["this system's way", () => treeOf("no mark", null)],
  ["ps", () => new ListedTree(null)],
])("a tree is found, measured and ended, by %s", async (_, make) => {
  const holder = `const held = Buffer.alloc(2e8, 1); console.log(process.pid); setTimeout(() => held, 60000)`;
  const tree = make();
  await tree.passOverExisting();
  const root = spawn("sh", ["-c", '"$0" -e "$1" & wait', process.execPath, holder], { detached: true });
  tree.root = root.pid;
  const child = Number(await once(root.stdout, "data"));
  const usage = await tree.sample();
  await tree.end();
  expect(usage.map(({ pid }) => pid).sort()).toEqual([root.pid, child].sort());
  expect(usage.find(({ pid }) => pid === child).megabytes).toBeGreaterThan(190);
  await eventually(() => expect([root.pid, child].filter(isRunning)).toEqual([]));
});

test("where ids are reused, no process is ended that the program has not started", async () => {
  const signalled = vi.spyOn(process, "kill").mockReturnValue(true);
  onTestFinished(() => signalled.mockRestore());
  const now = Date.now();
  const listed = (pid, parent, after) => ({ pid, parent, birth: now + after, cpuSeconds: 0, megabytes: 1 });
  let all = [];
  const tree = new ListedTree(null, async () => all);
  await tree.passOverExisting();
  tree.root = 10;
  // 5 was started long ago by an earlier 10, and 6 by an earlier 11.
  all = [listed(5, 10, -60_000), listed(6, 11, -100), listed(10, 1, -1), listed(11, 10, -1), listed(12, 10, -1)];
  expect((await tree.sample()).map(({ pid }) => pid)).toEqual([10, 11, 12]);
  tree.rootHasEnded();
  // 10 and 11 have ended, and other programs have got their ids.
  all = [
    listed(5, 10, -60_000),
    listed(10, 1, 9000),
    listed(11, 1, 9000),
    listed(13, 10, 9500),
    listed(12, 10, -1),
    listed(14, 12, 9000),
  ];
  await tree.end();
  expect(signalled.mock.calls.map(([pid]) => pid).filter((pid) => pid > 0)).toEqual([12, 14]);
});

test("without /proc, the time of a child still counts once it has ended", async () => {
  const now = Date.now();
  const listed = (pid, parent, cpuSeconds, after = 0) => ({
    pid,
    parent,
    birth: now + after,
    cpuSeconds,
    megabytes: 1,
  });
  let all = [];
  const tree = new ListedTree(null, async () => all);
  await tree.passOverExisting();
  tree.root = 10;
  const meter = new Meter();
  const totals = [];
  // The third stage gets the id of the second, and once the list fails.
  for (const stage of [
    [listed(11, 10, 1)],
    [listed(11, 10, 2)],
    [listed(12, 10, 2)],
    undefined,
    [listed(12, 10, 1, 5000)],
    [],
  ]) {
    all = stage ? [listed(10, process.pid, 0.5), ...stage] : [];
    meter.add(await tree.sample());
    totals.push(meter.cpuSeconds);
  }
  expect(totals).toEqual([1.5, 2.5, 4.5, 4.5, 5.5, 5.5]);
});

test("the lines of ps on macOS and on Linux, and of PowerShell", () => {
  const one = { pid: 7, parent: 1, birth: Date.UTC(2026, 0, 5, 9, 30), cpuSeconds: 62.5, megabytes: 2 };
  expect(parsePs("    7     1   2048   1:02.50 Mon Jan  5 09:30:00 2026  ")).toEqual(one);
  expect(parsePs("7 1 2048 1-00:01:02 Mon Jan  5 09:30:00 2026")).toEqual({ ...one, cpuSeconds: 86_462 });
  expect(parsePowerShell(`7 1 ${one.birth} 625000000 2097152\r`)).toEqual(one);
});
