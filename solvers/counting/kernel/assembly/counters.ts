// The three results of a run, and its budget.
import { RESULT } from "./memory";

let stepsLeft: i64 = 0;

/** A step is about a term of inclusion-exclusion. Past the budget the kernel traps, which the host catches. */
export function spend(steps: i32): void {
  stepsLeft -= steps;
  if (stepsLeft < 0) unreachable();
}

/** A budget of 0 is none. */
export function resetCounters(budget: i32): void {
  stepsLeft = budget > 0 ? budget : i64.MAX_VALUE;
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
