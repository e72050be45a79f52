// A map by the identity of jobs. The jobs of a series differ only in their index, so a million need no million key strings.
import type { Values } from "../../cnf/options.ts";
import { identityOf } from "./identity.ts";
import type { Job } from "./trial.ts";

const RECENT = 16;

/** For jobs with the same parameters. It compares objects and not their content, so it may miss, but never errs. */
function inOneSeries(a: Job, b: Job): boolean {
  return (
    a.solver === b.solver &&
    a.limits === b.limits &&
    a.version === b.version &&
    a.seed === b.seed &&
    a.generator === b.generator
  );
}

export class JobMap<T> {
  private readonly series: Map<string, Map<number, T>> = new Map();
  /** The jobs of a cell share one object for its parameters, which leads to their series without any key being made. */
  private readonly recent: WeakMap<Values, { job: Job; byIndex: Map<number, T> }[]> = new WeakMap();

  get(job: Job): T | undefined {
    return this.seriesOf(job).get(job.index);
  }

  set(job: Job, value: T): void {
    this.seriesOf(job).set(job.index, value);
  }

  delete(job: Job): boolean {
    return this.seriesOf(job).delete(job.index);
  }

  *values(): Generator<T> {
    for (const byIndex of this.series.values()) yield* byIndex.values();
  }

  private seriesOf(job: Job): Map<number, T> {
    const recent = this.recent.get(job.parameters) ?? [];
    for (const known of recent) if (inOneSeries(known.job, job)) return known.byIndex;
    const key = identityOf({ ...job, index: 0 });
    const byIndex = this.series.get(key) ?? new Map<number, T>();
    this.series.set(key, byIndex);
    this.recent.set(job.parameters, [{ job, byIndex }, ...recent.slice(0, RECENT - 1)]);
    return byIndex;
  }
}
