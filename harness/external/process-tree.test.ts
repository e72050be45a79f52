import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { eventually, isRunning } from "../testing.ts";
import { ProcessTree } from "./process-tree.ts";

test.each([true, false])("a tree is found, measured and ended, with /proc %s", async (useProc) => {
  const holder = `const held = Buffer.alloc(2e8, 1); console.log(process.pid); setTimeout(() => held, 60000)`;
  const root = spawn("sh", ["-c", '"$0" -e "$1" & wait', process.execPath, holder], { detached: true });
  const child = Number(await once(root.stdout, "data"));
  const tree = new ProcessTree("no mark", root.pid, useProc && process.platform === "linux");
  const usage = await tree.sample();
  await tree.end();
  expect(usage.map(({ pid }) => pid).sort()).toEqual([root.pid, child].sort());
  expect(usage.find(({ pid }) => pid === child).megabytes).toBeGreaterThan(190);
  await eventually(() => expect([root.pid, child].filter(isRunning)).toEqual([]));
});
