// A clock that runs on while its process is stopped, or its machine asleep, would make false timeouts.

/** A timer that is this late, with no work done meanwhile, was not running. */
const SHORTEST_PAUSE_MS = 400;

/** Milliseconds on a clock that all threads share. */
export function now(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}

function processorMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Notices pauses, provided that `beat` is called every few hundredths of a second. */
export class Pauses {
  private readonly seen: { from: number; to: number }[] = [];
  private last: number = now();
  private worked: number = processorMs();

  beat(): void {
    const [time, worked] = [now(), processorMs()];
    const idle = time - this.last - (worked - this.worked);
    if (idle >= SHORTEST_PAUSE_MS) this.seen.push({ from: time - idle, to: time });
    this.last = time;
    this.worked = worked;
  }

  /** The milliseconds of pause between two times. */
  between(start: number, end: number): number {
    this.beat();
    return this.seen.reduce((total, { from, to }) => total + Math.max(0, Math.min(to, end) - Math.max(from, start)), 0);
  }
}
