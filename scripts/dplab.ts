#!/usr/bin/env node
// Starts the command line, which is in cli.ts, in one of three ways.
//
// 1. Most commands run here. Those that run trials have worker processes for that.
// 2. A command on one formula solves it itself, and so runs on a thread. When the main thread's heap is full, V8 ends the
//    process with a native dump, but another thread's is only an error. The main thread also stays free to hear signals.
// 3. Under `ulimit -v`, such a command first starts Node again, with the flags that let WebAssembly run there.
import { rmSync } from "node:fs";
import { constants } from "node:os";
import { Worker } from "node:worker_threads";
import { packageFile } from "../harness/files/package.ts";
import { flagsForAddressSpace } from "../harness/running/address-space.ts";
import { type FromThread, OUTLIVES_LOGOUT, outliveLogout, stopIfOutputFails } from "./streams.ts";

const ON_ONE_FORMULA = ["count", "solve", "belief", "models", "compile", "entails", "inspect"];
/** Ctrl-C at a terminal reaches the other process by itself, which must not get it twice. */
const INTERRUPT_DELAY_MS = 200;

async function explainFullHeap(): Promise<void> {
  const { getHeapStatistics } = await import("node:v8");
  const megabytes = Math.round(getHeapStatistics().heap_size_limit / 2 ** 20);
  const orLimit = flagsForAddressSpace().length > 0 ? "; or else ulimit -v has left it less" : "";
  const remedy = `raise it with NODE_OPTIONS=--max-old-space-size=${2 * megabytes}, or more${orLimit}`;
  process.stderr.write(`dplab: out of memory: Node's heap of ${megabytes} MB is full; ${remedy}\n`);
}

function onThread(args: string[]): void {
  const stdin = args.some((word) => word === "-" || word.endsWith("=-"));
  const thread = new Worker(packageFile("dist/scripts/cli.js"), { argv: args, stdin });
  if (thread.stdin) {
    process.stdin.pipe(thread.stdin);
    process.stdin.on("error", (error) => {
      process.stderr.write(`dplab: cannot read stdin: ${error.message}\n`);
      process.exit(1);
    });
  }
  stopIfOutputFails();
  outliveLogout();

  const temporary: string[] = [];
  const cleanUp = (): void => {
    for (const file of temporary) rmSync(file, { force: true });
  };
  // process.exit would wait for a thread that is blocked in a write.
  const dieOf = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  thread.on("message", (message: FromThread) => {
    if ("temporary" in message) temporary.push(message.temporary);
    else process.stderr.write(message.stderr);
  });
  thread.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
    void explainFullHeap();
  });
  thread.on("exit", (code) => {
    process.exitCode = code;
    if (stdin) process.stdin.destroy();
    process.channel?.unref();
  });
  process.on("exit", cleanUp);
  process.once("SIGTERM", dieOf);
  if (!OUTLIVES_LOGOUT) process.once("SIGHUP", dieOf);
  // However the process that started this one ends, the solving must not go on.
  process.on("disconnect", () => dieOf("SIGKILL"));
}

async function inNewProcess(args: string[], flags: string[]): Promise<void> {
  const { fork } = await import("node:child_process");
  const child = fork(packageFile("dist/scripts/dplab.js"), args, { execArgv: [...process.execArgv, ...flags] });
  outliveLogout();
  process.on("SIGINT", () => setTimeout(() => child.kill("SIGINT"), INTERRUPT_DELAY_MS));
  process.on("SIGTERM", () => child.kill("SIGTERM"));
  child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal ?? "SIGKILL"]));
}

const args = process.argv.slice(2);
const solvesFormula =
  ON_ONE_FORMULA.includes(args[0]) && !args.some((word) => ["--help", "-h", "help", "--version"].includes(word));
const lacking = flagsForAddressSpace().filter((flag) => !process.execArgv.includes(flag));
if (!solvesFormula) await import("./cli.ts");
else if (lacking.length === 0) onThread(args);
else await inNewProcess(args, lacking);
