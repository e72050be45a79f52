// Which trials go to a worker together.
import type { Values } from "../../cnf/options.ts";
import { instanceKey } from "../trials/identity.ts";
import type { Task } from "../trials/plan.ts";
import type { Job } from "../trials/trial.ts";

/** Handing over a batch takes as long as a hundred of the cheapest trials do, so those go in batches of about this cost. */
const BATCH_SECONDS = 0.05;
const BATCH_TRIALS = 1000;

function runsAlone({ job }: Task): boolean {
  return job.solver.kind === "program" || job.limits.memory !== undefined;
}

export class Batches {
  /** The next one is last. The costliest come first, so that the run ends on small batches and no core waits for long. */
  private readonly tasks: Task[];
  private readonly returned: Task[][] = [];
  /** By the cell's parameters. */
  private readonly observed: Map<Values, { trials: number; seconds: number }> = new Map();

  constructor(
    tasks: readonly Task[],
    private readonly keepsInstancesWhole: boolean = false,
  ) {
    this.tasks = tasks.toSorted((a, b) => b.cost - a.cost).reverse();
  }

  next(): Task[] | undefined {
    if (this.returned.length > 0) return this.returned.pop();
    const first = this.tasks.pop();
    if (!first || runsAlone(first)) return first && [first];
    const batch = [first];
    let cost = this.costOf(first);
    for (let task = this.tasks.at(-1); task; task = this.tasks.at(-1)) {
      cost += this.costOf(task);
      const isFull = cost > BATCH_SECONDS || batch.length >= BATCH_TRIALS;
      const isTied = this.keepsInstancesWhole && instanceKey(task.job) === instanceKey(batch[batch.length - 1].job);
      if ((isFull && !isTied) || runsAlone(task)) break;
      batch.push(this.tasks.pop() as Task);
    }
    return batch;
  }

  putBack(batch: Task[]): void {
    this.returned.push(batch);
  }

  observe({ parameters }: Job, seconds: number): void {
    const soFar = this.observed.get(parameters) ?? { trials: 0, seconds: 0 };
    soFar.trials++;
    soFar.seconds += seconds;
    this.observed.set(parameters, soFar);
  }

  /** The plan's guess counts as one observation. For a study it is no more than a constant. */
  private costOf({ job, cost }: Task): number {
    const { trials = 0, seconds = 0 } = this.observed.get(job.parameters) ?? {};
    return (cost + seconds) / (1 + trials);
  }
}
