import type { Timings } from "../harness/storing/run-record.ts";
export function noTimings(): Timings {
  return { wall: 0, generating: 0, solving: 0, storing: 0, summarising: 0, drawing: 0 };
}

export function timed<T>(seconds: Timings, stage: keyof Timings, work: () => T): T {
  const start = performance.now();
  try {
    return work();
  } finally {
    seconds[stage] += (performance.now() - start) / 1000;
  }
}
