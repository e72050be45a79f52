// Runs a program within limits, and measures it. docs/external.md states the method and its resolution.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, constants, existsSync, openSync } from "node:fs";
import { Socket } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { sum } from "d3-array";
import type { TrialLimits } from "../running/execute.ts";
import { secondsBetween } from "../running/execute.ts";
import { now, Pauses } from "../running/pauses.ts";
import { HAS_PROC, MARK, ProcessTree, type Usage, waitedSeconds } from "./process-tree.ts";

export interface Launch {
  limits: TrialLimits;
  home: string;
  /** An existing folder of the lane's own. */
  scratch: string;
  /** Is told the program's process, and null once all of it has ended. */
  started(program: number | null): void;
}

export interface Ran {
  code: number | null;
  signal: NodeJS.Signals | null;
  stoppedBy?: "timeout" | "memory_limit";
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
}

/** A look at the processes every twentieth of the time so far, within these bounds. Elsewhere a look runs `ps`. */
const [LEAST_MS, MOST_MS] = HAS_PROC ? [2, 20] : [100, 100];

/**
 * Node gives a child sockets for its output, and on a socket /dev/stdout cannot be opened, as in `minisat IN /dev/stdout`.
 * A named pipe has no such fault.
 */
function namedPipe(path: string): { writer: number; reader: Readable } | undefined {
  if (process.platform === "win32") return undefined;
  if (!existsSync(path) && spawnSync("mkfifo", [path]).status !== 0) return undefined;
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  return { writer: openSync(path, "w"), reader: new Socket({ fd, writable: false }) };
}

/** Sums up the samples of a process tree. */
class Meter {
  megabytes: number = 0;
  private sampled: number = 0;
  /** By process: the time of those that nobody of ours will wait for, since their parents have ended. */
  private readonly orphans: Map<number, number> = new Map();
  private readonly waitedBefore?: number = waitedSeconds();

  add(all: readonly Usage[]): void {
    const together = sum(all, ({ megabytes }) => megabytes);
    this.megabytes = Math.max(this.megabytes, together, ...all.map(({ peakMegabytes }) => peakMegabytes));
    this.sampled = Math.max(
      this.sampled,
      sum(all, ({ cpuSeconds }) => cpuSeconds),
    );
    for (const { pid, parent, cpuSeconds } of all)
      if (parent !== process.pid && !all.some((other) => other.pid === parent)) this.orphans.set(pid, cpuSeconds);
  }

  /** The kernel's own account is exact, but leaves out orphans, and the children of a wrapper that was killed. */
  get cpuSeconds(): number {
    const waited = (waitedSeconds() ?? 0) - (this.waitedBefore ?? 0);
    return Math.max(this.sampled, waited + sum(this.orphans.values()));
  }
}

export async function runProgram(
  [program, ...args]: readonly string[],
  { limits, home, scratch, started }: Launch,
  hear: (line: string, stream: "stdout" | "stderr") => void,
): Promise<Ran> {
  const pipes = ["stdout", "stderr"].map((name) => namedPipe(join(scratch, name)));
  const [tree, meter, pauses] = [new ProcessTree(scratch, null), new Meter(), new Pauses()];
  tree.passOverExisting();
  const start = now();
  // Detached, it leads a session of its own, which marks what it starts.
  const child = spawn(program, args, {
    cwd: home,
    detached: true,
    windowsHide: true,
    env: { ...process.env, [MARK]: scratch },
    stdio: ["ignore", pipes[0]?.writer ?? "pipe", pipes[1]?.writer ?? "pipe"],
  });
  for (const pipe of pipes) if (pipe) closeSync(pipe.writer);
  const streams = (["stdout", "stderr"] as const).map((name, i) => {
    const input = pipes[i]?.reader ?? (child[name] as Readable);
    return {
      input,
      read: once(
        createInterface({ input }).on("line", (line) => hear(line, name)),
        "close",
      ),
    };
  });
  let end: number | undefined;
  const exited = once(child, "exit").finally(() => {
    end ??= now();
  });
  if (child.pid === undefined) await exited;

  tree.root = child.pid as number;
  const elapsed = (until: number): number => until - start - pauses.between(start, until);
  const longest = 1000 * (limits.seconds ?? Infinity);
  let stoppedBy: Ran["stoppedBy"];
  started(child.pid as number);
  while (end === undefined) {
    meter.add(await tree.sample());
    const soFar = elapsed(now());
    if (meter.megabytes > (limits.memory ?? Infinity)) stoppedBy = "memory_limit";
    else if (soFar >= longest && end === undefined) stoppedBy = "timeout";
    if (stoppedBy) break;
    await Promise.race([exited, sleep(Math.min(Math.max(LEAST_MS, soFar / 20), MOST_MS, longest - soFar))]);
  }
  end ??= now();
  meter.add(await tree.sample());
  await tree.end();
  const [code, signal] = await exited;
  started(null);
  // A process that escaped every mark may still hold the pipes.
  await Promise.race([Promise.all(streams.map(({ read }) => read)), sleep(2000, undefined, { ref: false })]);
  for (const { input } of streams) input.destroy();
  return {
    code,
    signal,
    stoppedBy,
    seconds: secondsBetween(0, elapsed(end)),
    cpuSeconds: meter.cpuSeconds,
    megabytes: meter.megabytes,
  };
}
