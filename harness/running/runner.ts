// Spreads jobs over lanes, one for each core.

import { InputError } from "../../cnf/errors.ts";
import { isLent } from "../plugins/load.ts";
import { pluginsOf } from "../plugins/resolve.ts";
import type { Task } from "../trials/plan.ts";
import type { Trial } from "../trials/trial.ts";
import { trialOf } from "../trials/trial.ts";
import { Batches, memoryOf } from "./batches.ts";
import { Performer } from "./job-runner.ts";
import type { Report, Setting } from "./messages.ts";
import { failure } from "./messages.ts";
import { Progress } from "./progress.ts";
import { Lane } from "./worker-process.ts";

export interface Runner {
  jobs: number;
  /** Megabytes for each worker. */
  heap: number;
  /** Hears warnings. Without it, there are none, and no progress bar either. */
  log?: (line: string) => void;
}

export type Finished = Omit<Report, "outcome"> & { trial: Trial };

/** Runs the tasks, and gives `save` each trial as it finishes. */
export async function runTasks(
  name: string,
  tasks: readonly Task[],
  setting: Setting,
  runner: Runner,
  save: (finished: Finished[]) => void,
): Promise<void> {
  const queue = new Batches(tasks);
  const lanes = Array.from({ length: Math.min(runner.jobs, tasks.length) }, () => new Lane());
  if (lanes.length === 0) return;
  const progress = runner.log && new Progress(name, tasks);
  const here = new Performer();
  let stopped = false;

  const runBatch = async (lane: Lane, batch: Task[]): Promise<void> => {
    let done = 0;
    const take = (reports: Report[]): void => {
      if (stopped || reports.length === 0) return;
      const finished = reports.map(({ outcome, generating, ended, error, warnings, output }) => {
        const { job, cost } = batch[done++];
        progress?.advance(cost);
        queue.observe(job, generating + outcome.seconds);
        return { trial: trialOf(job, outcome), generating, ended, error, warnings, output };
      });
      save(finished);
    };
    const memory = memoryOf(batch[0]);
    const order = { ...setting, jobs: batch.map(({ job }) => job), heap: runner.heap, memory };
    // An object that a program has lent us cannot be sent to another process.
    const isLocal = order.jobs.some((job) => pluginsOf(job).some(isLent));
    const ending = await (isLocal ? here.perform(order, (report) => take([report])) : lane.run(order, take));
    if ("refusal" in ending && ending.refusal) throw new InputError(ending.refusal);
    const rest = batch.slice(done);
    if ("done" in ending) {
      if (rest.length > 0) queue.putBack(rest);
    } else if (batch.length > 1) {
      // Reports may have died with the process, so the trial to blame is found by running each by itself.
      for (const task of rest) queue.putBack([task]);
    } else if (rest.length > 0) {
      const status = !ending.outOfMemory ? "crashed" : memory === undefined ? "out_of_memory" : "memory_limit";
      take([failure(status, ending.death)]);
    }
  };

  const work = async (lane: Lane): Promise<void> => {
    for (let batch = queue.next(); batch && !stopped; batch = queue.next()) await runBatch(lane, batch);
  };
  try {
    await Promise.all(lanes.map(work));
  } finally {
    stopped = true;
    progress?.stop();
    await Promise.all(lanes.map((lane) => lane.close()));
  }
}
