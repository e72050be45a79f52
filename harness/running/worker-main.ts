// A lane: a process that runs one trial at a time. The solving is on a worker thread, so this thread stays free to watch
// its memory, to notice pauses, and to clean up as soon as the runner is gone, however that happened.

import { once } from "node:events";
import { rmSync } from "node:fs";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { endStrays } from "../external/process-tree.ts";
import { secondsBetween } from "./execute.ts";
import { type Batch, type Done, failure, type Report, type Started } from "./messages.ts";
import { now, Pauses } from "./pauses.ts";

/** Holds the files of external solvers, and marks their processes. */
const [scratch] = process.argv.slice(2);
const WATCH_MS = 10;
/** Reports are passed on together, at most this long after they came. */
const FORWARD_MS = 2;

interface Thread {
  worker: Worker;
  port: MessagePort;
  heap: number;
  /** The process's megabytes once the thread had started. */
  idle: number;
}

const pauses = new Pauses();
let thread: Thread | undefined;
let running: { batch: Batch; since: number } | undefined;
let program: number | null = null;

const megabytes = (): number => process.memoryUsage.rss() / 2 ** 20;

async function startThread(heap: number): Promise<Thread> {
  const { port1: port, port2 } = new MessageChannel();
  const worker = new Worker(new URL("./worker-thread.js", import.meta.url), {
    workerData: { port: port2, scratch },
    transferList: [port2],
    resourceLimits: { maxOldGenerationSizeMb: heap },
  });
  await once(worker, "message");
  worker.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "ERR_WORKER_OUT_OF_MEMORY") abandon(outOfMemory(error.message));
    else abandon(failure("crashed", String(error)));
  });
  worker.on("exit", (code) => abandon(failure("crashed", `it called process.exit(${code})`)));
  // While the port has no listener, reports queue up in it, and `drain` takes them together.
  const listen = (): void => {
    port.once("message", (first) => {
      drain(first);
      setTimeout(listen, running ? FORWARD_MS : 0);
    });
  };
  listen();
  return { worker, port, heap, idle: megabytes() };
}

async function endThread(): Promise<void> {
  const ending = thread;
  thread = undefined;
  ending?.port.close();
  await ending?.worker
    .removeAllListeners()
    .on("error", () => {})
    .terminate();
}

function outOfMemory(cause: string): Report {
  if (running?.batch.memory === undefined) return failure("out_of_memory", cause);
  const report = failure("memory_limit");
  report.outcome.seconds = secondsBetween(running.since, now());
  return report;
}

/** The runner queues again the jobs that were not reported. */
async function abandon(last?: Report): Promise<void> {
  drain();
  const wasRunning = running;
  running = undefined;
  await endThread();
  if (!wasRunning) return;
  await endStrays(scratch, program);
  process.send?.([...(last ? [last] : []), { done: true }]);
}

/** Takes pauses out of a trial's time. False if one may have caused its timeout. An external trial does both itself. */
function allowForPauses({ outcome, ended }: Report): boolean {
  if (outcome.seconds < 0.1 || "cpu_seconds" in outcome.metrics) return true;
  const paused = pauses.between(ended - 1000 * outcome.seconds, ended);
  outcome.seconds = secondsBetween(paused, 1000 * outcome.seconds);
  return paused === 0 || outcome.status !== "timeout";
}

function drain(first?: Report | Done | Started): void {
  const next = (): Report | Done | Started | undefined => thread && receiveMessageOnPort(thread.port)?.message;
  const passed: (Report | Done)[] = [];
  for (let message = first ?? next(); message && running; message = next()) {
    if ("program" in message) {
      program = message.program;
    } else if ("done" in message) {
      running = undefined;
      passed.push(message);
    } else if (allowForPauses(message)) {
      running.since = message.ended;
      passed.push(message);
    } else {
      running = undefined;
      void endThread().then(() => process.send?.([{ done: true }]));
    }
  }
  if (passed.length > 0) process.send?.(passed);
}

process.on("message", async (batch: Batch) => {
  const heap = batch.memory ?? batch.heap;
  // What an earlier trial left behind must not count against this one's limit.
  const isUsed = thread && batch.memory !== undefined && megabytes() - thread.idle > batch.memory / 4;
  if (isUsed || thread?.heap !== heap) await endThread();
  thread ??= await startThread(heap);
  running = { batch, since: now() };
  thread.worker.postMessage(batch);
});

setInterval(() => {
  pauses.beat();
  // The limit on the heap leaves out typed arrays and WebAssembly.
  const limit = running?.batch.memory;
  if (thread && limit !== undefined && megabytes() - thread.idle > limit) void abandon(outOfMemory(""));
}, WATCH_MS);

async function leave(): Promise<void> {
  drain();
  running = undefined;
  await endStrays(scratch, program);
  rmSync(scratch, { recursive: true, force: true });
  process.exit();
}

process.on("disconnect", leave);
process.on("SIGTERM", leave);
// The runner may be gone by the time that a report is sent.
process.on("error", () => {});
if (!process.connected) await leave();
