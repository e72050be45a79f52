// A clock that runs on while its process is stopped, or its machine asleep, would make false timeouts.

/** A timer that is this late, with no work done meanwhile, was not running. */
const SHORTEST_PAUSE_MS = 400;

/** Milliseconds on a clock that all threads share. */
export function now(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}

/** Of all the threads of this process. */
export function processorMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Notices pauses, provided that `beat` is called every few hundredths of a second. */
export class Pauses {
  private readonly seen: { from: number; to: number }[] = [];
  private last: number = now();
  private worked: number = processorMs();

  constructor(private readonly shortest: number = SHORTEST_PAUSE_MS) {}

  /** Returns the milliseconds of the pause that has just ended, or 0. */
  beat(): number {
    const [time, worked] = [now(), processorMs()];
    const idle = time - this.last - (worked - this.worked);
    this.last = time;
    this.worked = worked;
    if (idle < this.shortest) return 0;
    this.seen.push({ from: time - idle, to: time });
    return idle;
  }

  /** The milliseconds of pause between two times. */
  between(start: number, end: number): number {
    this.beat();
    return this.seen.reduce((total, { from, to }) => total + Math.max(0, Math.min(to, end) - Math.max(from, start)), 0);
  }
}

const SIGNALS = ["SIGCONT", "SIGCHLD"] as const;

/**
 * When this process was last continued after a stop, and when a child of it last stopped, went on or ended. Only the
 * main thread gets signals, so it notes their times in memory that it shares.
 */
export function noteSignals(): Float64Array {
  const times = new Float64Array(new SharedArrayBuffer(8 * SIGNALS.length));
  for (const [i, signal] of SIGNALS.entries()) process.on(signal, () => times.fill(now(), i, i + 1));
  return times;
}

/** Whether, since that time, this process was stopped and its child was not. */
export function stoppedAlone([continued, childChanged]: Float64Array, since: number): boolean {
  return continued > since && childChanged < since;
}
