import { sum } from "d3-array";
import { type Usage, waitedSeconds } from "./process-tree.ts";

/** Sums up the samples of a process tree. */
export class Meter {
  megabytes: number = 0;
  /** How many samples have seen a process. */
  sightings: number = 0;
  /** At the latest sample. */
  isStopped: boolean = false;
  private sampled: number = 0;
  /** By process: the time of those that nobody of ours will wait for, since their parents have ended. */
  private readonly orphans: Map<number, number> = new Map();
  private readonly waitedBefore?: number = waitedSeconds();

  add(all: readonly Usage[]): void {
    if (all.some(({ megabytes }) => megabytes > 0)) this.sightings++;
    this.isStopped = all.some(({ isStopped }) => isStopped);
    const together = sum(all, ({ megabytes }) => megabytes);
    this.megabytes = Math.max(this.megabytes, together, ...all.map(({ peakMegabytes }) => peakMegabytes));
    const worked = sum(all, ({ cpuSeconds }) => cpuSeconds);
    this.sampled = Math.max(this.sampled, worked);
    for (const { pid, parent, cpuSeconds } of all)
      if (parent !== process.pid && !all.some((other) => other.pid === parent)) this.orphans.set(pid, cpuSeconds);
  }

  /** The kernel's own account is exact, but leaves out orphans, and the children of a wrapper that was killed. */
  get cpuSeconds(): number {
    const waited = (waitedSeconds() ?? 0) - (this.waitedBefore ?? 0);
    return Math.max(this.sampled, waited + sum(this.orphans.values()));
  }
}
