// The commands on one formula solve it in their own process. Where memory may run short, this moves them to where that
// ends well. Each move costs a start-up, so a small command is spared it.
import { statSync } from "node:fs";
import { constants } from "node:os";
import { Readable, Writable } from "node:stream";
import { isatty } from "node:tty";
import { getHeapStatistics } from "node:v8";
import { isMainThread, Worker, workerData } from "node:worker_threads";
import { flagsForAddressSpace } from "../harness/running/address-space.ts";
import { outliveLogout, writeAtOnce } from "./streams.ts";

export const PLUGIN: RegExp = /\.[cm]?[jt]s$/i;
export const ON_ONE_FORMULA: readonly string[] = [
  "count",
  "solve",
  "belief",
  "models",
  "compile",
  "entails",
  "inspect",
];
/** With a smaller file and a larger heap than these, the solvers' default limits are reached first. */
const [SMALL_FILE, AMPLE_HEAP] = [2 ** 18, 1.5 * 2 ** 30];
const RAISED_LIMIT = /^--(max-clauses|max-nodes|cache)/;
/** Ctrl-C at a terminal reaches the other process by itself, which must not get it twice. */
const INTERRUPT_DELAY_MS = 200;

function isLarge(path: string): boolean {
  try {
    const stats = statSync(path);
    return stats.size > SMALL_FILE || stats.isFIFO();
  } catch {
    return false;
  }
}

/** Waits until it has ended or is large, and takes nothing from it. What is typed at a terminal is small. */
async function isInputLarge(): Promise<boolean> {
  if (isatty(0)) return false;
  const { stdin } = process;
  const chunks: Buffer[] = [];
  let size = 0;
  // An error is left for the reader to meet again.
  try {
    for await (const chunk of stdin.iterator({ destroyOnReturn: false })) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > SMALL_FILE) break;
    }
  } catch {
    return false;
  }
  if (size > SMALL_FILE) stdin.unshift(Buffer.concat(chunks));
  else Object.defineProperty(process, "stdin", { value: Readable.from(chunks) });
  return size > SMALL_FILE;
}

/** When the main thread's heap is full, V8 ends the process with a native dump. Another thread's is only an error. */
function onThread(script: URL): void {
  const args = process.argv.slice(2);
  const stdin = args.includes("-");
  const worker = new Worker(script, { argv: args, stdin, workerData: { columns: process.stdout.columns } });
  if (worker.stdin) process.stdin.pipe(worker.stdin);
  outliveLogout();
  worker.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
    const megabytes = Math.round(getHeapStatistics().heap_size_limit / 2 ** 20);
    const remedy = `raise it with NODE_OPTIONS=--max-old-space-size=${2 * megabytes}, or more`;
    writeAtOnce(2, `dplab: out of memory: Node's heap of ${megabytes} MB is full; ${remedy}\n`);
  });
  worker.on("exit", (code) => process.exit(code));
  // However the process that started this one ends, the solving must not go on.
  process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
}

/** A thread's own streams wait for it to yield, which a solver never does. */
function writeDirectly(): void {
  for (const [descriptor, name] of [
    [1, "stdout"],
    [2, "stderr"],
  ] as const) {
    const stream = new Writable({
      write(chunk, _, done) {
        writeAtOnce(descriptor, chunk);
        done();
      },
    });
    const value = Object.assign(stream, { isTTY: isatty(descriptor), columns: workerData.columns });
    Object.defineProperty(process, name, { value });
  }
}

async function inNewProcess(script: URL, flags: string[]): Promise<void> {
  const { fork } = await import("node:child_process");
  const child = fork(script, process.argv.slice(2), { execArgv: [...process.execArgv, ...flags] });
  outliveLogout();
  process.on("SIGINT", () => setTimeout(() => child.kill("SIGINT"), INTERRUPT_DELAY_MS));
  child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal ?? "SIGKILL"]));
}

/** What to start the script again with. Undefined if the command is to run here. */
export async function guardFor(args: readonly string[]): Promise<((script: URL) => void) | undefined> {
  if (!isMainThread) return void writeDirectly();
  if (!ON_ONE_FORMULA.includes(args[0])) return undefined;
  const flags = flagsForAddressSpace();
  if (flags.some((flag) => !process.execArgv.includes(flag))) return (script) => inNewProcess(script, flags);
  const mayRunShort =
    flags.length > 0 ||
    getHeapStatistics().heap_size_limit < AMPLE_HEAP ||
    args.some((arg) => RAISED_LIMIT.test(arg) || PLUGIN.test(arg) || isLarge(arg)) ||
    (args.includes("-") && (await isInputLarge()));
  return mayRunShort ? onThread : undefined;
}
