import { mkdirSync, readdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../testing.ts";
import { Lock } from "./lock.ts";

/** A run on another machine, whose file times are stuck in the past as under NFS's cache or FAT's rounding. */
function remoteRun(folder) {
  const file = join(folder, ".lock", "remote");
  mkdirSync(join(folder, ".lock"));
  let beat = 0;
  const write = () => {
    writeFileSync(file, JSON.stringify({ host: "far", machine: "far", pid: 1, beat: beat++ }));
    for (const path of [file, join(folder, ".lock")]) utimesSync(path, 0, 0);
  };
  write();
  return write;
}

test("a live run on another machine keeps its lock, whatever the file times say", async () => {
  const folder = scratch();
  const timer = setInterval(remoteRun(folder), 100);
  await expect(new Lock(folder, 1000).acquire()).rejects.toThrow("(process 1 on far)");
  clearInterval(timer);
  expect(readdirSync(join(folder, ".lock"))).toEqual(["remote"]);
});

test("a silent one loses it", async () => {
  const folder = scratch();
  remoteRun(folder);
  const lock = new Lock(folder, 300);
  await lock.acquire();
  lock.release();
  expect(readdirSync(folder)).toEqual([]);
});

test("of runs that start together, one gets the folder, and coarse file times do not unseat it", async () => {
  const folder = scratch();
  const locks = [0, 1, 2].map(() => new Lock(folder));
  const outcomes = await Promise.allSettled(locks.map((lock) => lock.acquire()));
  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected", "rejected"]);
  const holder = locks[outcomes.findIndex(({ status }) => status === "fulfilled")];
  for (const name of ["", ...readdirSync(join(folder, ".lock"))]) utimesSync(join(folder, ".lock", name), 2, 2);
  expect(() => holder.check()).not.toThrow();
  holder.release();
});

test("a run that has lost its lock stops writing, and leaves its successor's alone", async () => {
  const folder = scratch();
  const [first, second] = [new Lock(folder), new Lock(folder)];
  await first.acquire();
  rmSync(join(folder, ".lock"), { recursive: true });
  await second.acquire();
  expect(() => first.check()).toThrow("another run has taken over");
  first.release();
  expect(() => second.check()).not.toThrow();
  second.release();
});

test("without /proc, a lock whose process id is in use again is taken over once it has been silent", async () => {
  const folder = scratch();
  const dead = new Lock(folder);
  mkdirSync(join(folder, ".lock"));
  writeFileSync(join(folder, ".lock", "dead"), JSON.stringify({ ...dead.owner, birth: undefined }));
  const lock = new Lock(folder, 2000);
  await lock.acquire();
  await expect(new Lock(folder).acquire()).rejects.toThrow(`Its lock is ${join(folder, ".lock")}`);
  lock.release();
});
