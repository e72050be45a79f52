// Which trials go to a lane together.
import type { Values } from "../../cnf/options.ts";
import type { Task } from "../trials/plan.ts";
import { isExternal, type Job, parsePairs } from "../trials/trial.ts";

/** Handing over a batch takes as long as a hundred of the cheapest trials do, so those go in batches of about this cost. */
const BATCH_SECONDS = 0.05;
const BATCH_TRIALS = 1000;

/** The limit on memory that a lane has to keep. An external trial watches its own program. */
export function memoryOf({ job }: Task): number | undefined {
  return job.limits.includes("memory=") && !isExternal(job) ? Number(parsePairs(job.limits).memory) : undefined;
}

function runsAlone(task: Task): boolean {
  return memoryOf(task) !== undefined || isExternal(task.job);
}

export class Batches {
  /** The next one is last. The costliest come first, so that the run ends on small batches and no core waits for long. */
  private readonly tasks: Task[];
  private readonly returned: Task[][] = [];
  /** By the cell's parameters. */
  private readonly observed: Map<Values, { trials: number; seconds: number }> = new Map();

  constructor(tasks: readonly Task[]) {
    this.tasks = tasks.toSorted((a, b) => b.cost - a.cost).reverse();
  }

  next(): Task[] | undefined {
    if (this.returned.length > 0) return this.returned.pop();
    const first = this.tasks.pop();
    if (!first || runsAlone(first)) return first && [first];
    const batch = [first];
    let cost = this.costOf(first);
    for (let task = this.tasks.at(-1); task && batch.length < BATCH_TRIALS; task = this.tasks.at(-1)) {
      cost += this.costOf(task);
      if (cost > BATCH_SECONDS || runsAlone(task)) break;
      batch.push(this.tasks.pop() as Task);
    }
    return batch;
  }

  putBack(batch: Task[]): void {
    this.returned.push(batch);
  }

  observe({ parameters }: Job, seconds: number): void {
    const so = this.observed.get(parameters) ?? { trials: 0, seconds: 0 };
    so.trials++;
    so.seconds += seconds;
    this.observed.set(parameters, so);
  }

  /** The plan's guess counts as one observation. For a study it is no more than a constant. */
  private costOf({ job, cost }: Task): number {
    const { trials = 0, seconds = 0 } = this.observed.get(job.parameters) ?? {};
    return (cost + seconds) / (1 + trials);
  }
}
