// Counts the calls and the storage of CDP on a pack, when small formulas are handed over to inclusion-exclusion.
//
// calls is a sum over the calls, and max_stored is a maximum, so the calls can be made in any order as long as each
// carries its own `waiting`. Depth-first, every call would wait for its parent and end in a branch that the processor
// cannot predict. So calls are made a level at a time: the loop over a level runs the same instructions on independent
// data. A child that is handed over makes no further call, and is not queued.
import { addCalls, noteStored } from "./counters";
import { LENGTHS } from "./memory";
import { holdersOf, shorten, splitVariable, unitLiteral } from "./pack";

// A queued call: its alive clauses, then these fields.
const FREE: usize = 8;
const UNITS: usize = 16;
const WAITING: usize = 24;
const LENGTHS_AT: usize = 28;
const CALL_BYTES: i32 = 32;

/** How many calls of a level are expanded before their children are. This bounds the queues. */
const BATCH: i32 = 64;
const LEVEL_BYTES: i32 = 2 * BATCH * CALL_BYTES + BATCH * 64;
/** Depth -> the children of one batch, then their clause lengths. */
const LEVELS: usize = memory.data(65 * LEVEL_BYTES, 64);

let small: i32 = 0;

/** Writes a call at `at`, and returns where the next one goes: the same place, if this one is handed over. */
function enqueue(at: usize, alive: u64, m: i32, free: u64, short: u64, waiting: i32, lengths: usize): usize {
  store<u64>(at, alive);
  store<u64>(at, free, FREE);
  store<u64>(at, short & alive, UNITS);
  store<i32>(at, waiting, WAITING);
  store<usize>(at, lengths, LENGTHS_AT);
  return at + CALL_BYTES * i32(m >= small);
}

/** Applies the unit or the splitting rule to each call of a batch, and queues the children at `next`. Returns their end. */
function expand(from: usize, to: usize, next: usize): usize {
  let end = next;
  let calls = 0;
  let stored = 0;
  let lengths = next + 2 * BATCH * CALL_BYTES;
  for (let call = from; call < to; call += CALL_BYTES, lengths += 64) {
    const alive = load<u64>(call);
    const free = load<u64>(call, FREE);
    const units = load<u64>(call, UNITS);
    if (units !== 0) {
      const literal = inline.always(unitLiteral(units, free));
      calls++;
      // Only here can a clause become empty: it is a unit clause of the opposite literal.
      if ((units & holdersOf(literal ^ 1)) !== 0) continue;
      const short = inline.always(shorten(load<usize>(call, LENGTHS_AT), literal >> 1, lengths));
      const kept = alive & ~holdersOf(literal);
      const rest = free ^ (u64(1) << (literal >> 1));
      end = inline.always(enqueue(end, kept, i32(popcnt(kept)), rest, short, load<i32>(call, WAITING), lengths));
    } else {
      const variable = inline.always(splitVariable(alive, free));
      const short = inline.always(shorten(load<usize>(call, LENGTHS_AT), variable, lengths));
      const ifTrue = alive & ~holdersOf(2 * variable);
      const ifFalse = alive & ~holdersOf(2 * variable + 1);
      const mTrue = i32(popcnt(ifTrue));
      const mFalse = i32(popcnt(ifFalse));
      const rest = free ^ (u64(1) << variable);
      const waiting = load<i32>(call, WAITING);
      calls += 2;
      // The false child is the only one that can store more than its parent.
      stored = max(stored, waiting + mTrue + mFalse);
      end = inline.always(enqueue(end, ifFalse, mFalse, rest, short, waiting + mTrue, lengths));
      end = inline.always(enqueue(end, ifTrue, mTrue, rest, short, waiting, lengths));
    }
  }
  addCalls(calls);
  noteStored(stored);
  return end;
}

/** Searches below the calls queued from `level` up to `end`. */
function sweep(level: usize, end: usize): void {
  const next = level + LEVEL_BYTES;
  for (let from = level; from < end; from += BATCH * CALL_BYTES)
    sweep(next, expand(from, min(from + BATCH * CALL_BYTES, end), next));
}

/** Walks the tree below a pack's root call, which is already counted, and is about to split. */
export function walkInSweeps(alive: u64, free: u64, waiting: i32, handOverBelow: i32): void {
  small = handOverBelow;
  sweep(LEVELS, enqueue(LEVELS, alive, i32(popcnt(alive)), free, 0, waiting, LENGTHS));
}
