// Spreads jobs over worker threads.
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { Piscina } from "piscina";
import { InputError } from "../../cnf/errors.ts";
import { type Child, cleanUp } from "../external/program.ts";
import type { Task } from "./plan.ts";
import { Progress } from "./progress.ts";
import { describe, type Trial } from "./trial.ts";
import type { Batch, Report } from "./worker.ts";

export interface Runner {
  jobs: number;
  /** Megabytes for each worker. */
  heap: number;
  /** Hears warnings. Without it, there are none, and no progress bar either. */
  log?: (line: string) => void;
}

/** Handing over a batch takes about as long as the cheapest trials do, so those go in batches of about this cost. */
const BATCH_SECONDS = 0.02;
const BATCH_TRIALS = 200;

/** The costliest come first, so that the run ends on small batches and no core waits for long. */
function batchesOf(tasks: readonly Task[]): Task[][] {
  const batches: Task[][] = [];
  let cost = Infinity;
  for (const task of tasks.toSorted((a, b) => b.cost - a.cost)) {
    if (cost + task.cost > BATCH_SECONDS || batches[batches.length - 1].length === BATCH_TRIALS) {
      batches.push([]);
      cost = 0;
    }
    batches[batches.length - 1].push(task);
    cost += task.cost;
  }
  return batches;
}

/** Runs the tasks and gives `save` each trial as it finishes. Returns the seconds spent on making instances. */
export async function runTasks(
  name: string,
  tasks: readonly Task[],
  home: string,
  runner: Runner,
  save: (trials: Trial[]) => void,
): Promise<number> {
  const queue = batchesOf(tasks).reverse();
  const threads = Math.min(runner.jobs, queue.length);
  if (threads === 0) return 0;
  const pool = new Piscina<Batch, string | undefined>({
    filename: new URL("./worker.js", import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
    resourceLimits: { maxOldGenerationSizeMb: runner.heap },
  });
  // A worker's death is handled below, where its batch is rejected.
  pool.on("error", () => {});
  const progress = runner.log && new Progress(name, tasks);
  const children = new Map<Task[], Child>();
  const endChildren = (): void => children.forEach(cleanUp);
  process.once("exit", endChildren);
  const { promise: aborted, reject: abort } = withResolvers();
  let stopped = false;
  let generating = 0;

  const runBatch = async (batch: Task[]): Promise<void> => {
    const { port1: port, port2 } = new MessageChannel();
    let done = 0;
    // Takes a report and all that have queued up behind it, which are then saved in one write.
    const take = (first: Report | undefined): void => {
      const trials: Trial[] = [];
      for (let report = first; report && !stopped; report = receiveMessageOnPort(port)?.message) {
        if ("child" in report) {
          children.set(batch, report.child);
          continue;
        }
        children.delete(batch);
        const { job, cost } = batch[done++];
        trials.push({ ...job, ...report.outcome });
        generating += report.generating;
        progress?.advance(cost);
        if (report.error) runner.log?.(`${describe(job)}: ${report.outcome.status}: ${report.error}`);
      }
      try {
        if (trials.length > 0) save(trials);
      } catch (error) {
        stopped = true;
        abort(error);
      }
    };
    port.on("message", take);
    const result = await pool
      .run({ jobs: batch.map(({ job }) => job), home, port: port2 }, { transferList: [port2] })
      .catch((error: Error) => error);
    take(receiveMessageOnPort(port)?.message);
    port.close();
    if (typeof result === "string") throw new InputError(result);
    if (result === undefined || stopped || done === batch.length) return;
    // The worker died in the first trial that it did not report.
    const child = children.get(batch);
    if (child) cleanUp(child);
    const status = (result as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY" ? "out_of_memory" : "crashed";
    take({ outcome: { status, metrics: {}, seconds: 0 }, generating: 0, error: result.message });
    if (done < batch.length) queue.push(batch.slice(done));
  };

  const lane = async (): Promise<void> => {
    for (let batch = queue.pop(); batch && !stopped; batch = queue.pop()) await runBatch(batch);
  };
  try {
    await Promise.race([aborted, Promise.all(Array.from({ length: threads }, lane))]);
    return generating;
  } finally {
    stopped = true;
    progress?.stop();
    endChildren();
    process.off("exit", endChildren);
    await pool.destroy();
  }
}

/** Promise.withResolvers needs Node 22. */
function withResolvers(): { promise: Promise<never>; reject: (error: unknown) => void } {
  let reject: (error: unknown) => void = () => {};
  const promise = new Promise<never>((_, fail) => {
    reject = fail;
  });
  return { promise, reject };
}
