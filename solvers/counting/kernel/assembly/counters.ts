// The three results of a run.
import { RESULT } from "./memory";

export function resetCounters(): void {
  memory.fill(RESULT, 0, 32);
}

/** Adds value * 2^shift to the 128-bit count, or subtracts it. Partial sums may wrap; the total cannot. */
export function addModels(value: u64, shift: i32, subtract: bool): void {
  let low: u64 = shift < 64 ? value << shift : 0;
  let high: u64 = shift < 64 ? (value >> 1) >> (63 - shift) : value << (shift - 64);
  if (subtract) {
    high = ~high + u64(low === 0);
    low = 0 - low;
  }
  const sum = load<u64>(RESULT) + low;
  store<u64>(RESULT, sum);
  store<u64>(RESULT, load<u64>(RESULT, 8) + high + u64(sum < low), 8);
}

export function addCalls(calls: u64): void {
  store<u64>(RESULT, load<u64>(RESULT, 16) + calls, 16);
}

export function noteStored(clauses: i32): void {
  store<i32>(RESULT, max(load<i32>(RESULT, 24), clauses), 24);
}
