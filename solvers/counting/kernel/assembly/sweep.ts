// Searches a pack when small formulas are handed over to inclusion-exclusion.
//
// models and calls are sums over the calls, and max_stored is a maximum, so the calls can be made in any order as
// long as each carries its own `waiting`. Depth-first, every call would wait for its parent and end in a branch that
// the processor cannot predict. So calls are made a level at a time, and each child is filed in a queue by its
// size: the loops over these queues run the same instructions on independent data.
import { addCalls, noteStored } from "./counters";
import { countLeaf } from "./leaves";
import { LENGTHS } from "./memory";
import { holdersOf, shorten, splitVariable, unitLiteral } from "./pack";

/** The greatest `small` whose leaves countLeaf can count. */
export const MAX_SMALL: i32 = 6;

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
const LEAF_QUEUE_BYTES: i32 = 6 * BATCH * CALL_BYTES + 64;
/** Number of clauses -> the leaves of that size. */
const LEAF_QUEUES: usize = memory.data(MAX_SMALL * LEAF_QUEUE_BYTES, 64);
/** Number of clauses -> where the next such leaf goes; at MAX_SMALL, where the next inner call goes. */
const CURSORS: usize = memory.data(4 * (MAX_SMALL + 1));

let small: i32 = 0;
let models: u64 = 0;
/** The calls expanded since the leaves were last counted; each has at most two children. */
let expanded: i32 = 0;

function enqueue(alive: u64, m: i32, free: u64, short: u64, waiting: i32, lengths: usize): void {
  const cursor = CURSORS + 4 * select<i32>(m, MAX_SMALL, m < small);
  const call = load<usize>(cursor);
  store<usize>(cursor, call + CALL_BYTES);
  store<u64>(call, alive);
  store<u64>(call, free, FREE);
  store<u64>(call, short & alive, UNITS);
  store<i32>(call, waiting, WAITING);
  store<usize>(call, lengths, LENGTHS_AT);
}

function emptyLeafQueues(): void {
  for (let m = 0; m < MAX_SMALL; m++) store<usize>(CURSORS + 4 * m, LEAF_QUEUES + m * LEAF_QUEUE_BYTES);
  expanded = 0;
}

function countQueue(m: i32): u64 {
  let sum: u64 = 0;
  const end = load<usize>(CURSORS + 4 * m);
  for (let call = LEAF_QUEUES + m * LEAF_QUEUE_BYTES; call < end; call += CALL_BYTES) {
    sum += inline.always(countLeaf(load<u64>(call), load<u64>(call, FREE), m));
  }
  return sum;
}

function countLeaves(): void {
  models += inline.always(
    countQueue(0) + countQueue(1) + countQueue(2) + countQueue(3) + countQueue(4) + countQueue(5),
  );
  emptyLeafQueues();
}

/** Applies the unit or the splitting rule to each call of a batch, and queues the children. */
function expand(from: usize, to: usize, firstLengths: usize): void {
  let calls = 0;
  let stored = 0;
  let lengths = firstLengths;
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
      inline.always(enqueue(kept, i32(popcnt(kept)), rest, short, load<i32>(call, WAITING), lengths));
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
      inline.always(enqueue(ifFalse, mFalse, rest, short, waiting + mTrue, lengths));
      inline.always(enqueue(ifTrue, mTrue, rest, short, waiting, lengths));
    }
  }
  addCalls(calls);
  noteStored(stored);
}

/** Searches below the calls queued from `level` up to `end`. */
function sweep(level: usize, end: usize): void {
  const next = level + LEVEL_BYTES;
  for (let from = level; from < end; from += BATCH * CALL_BYTES) {
    const to = min(from + BATCH * CALL_BYTES, end);
    store<usize>(CURSORS + 4 * MAX_SMALL, next);
    expand(from, to, next + 2 * BATCH * CALL_BYTES);
    expanded += i32(to - from) / CALL_BYTES;
    if (expanded > 2 * BATCH) countLeaves();
    sweep(next, load<usize>(CURSORS + 4 * MAX_SMALL));
  }
}

/** The models of a pack whose root call, already counted, is about to split. */
export function searchInSweeps(alive: u64, free: u64, waiting: i32, handOverBelow: i32): u64 {
  small = handOverBelow;
  models = 0;
  emptyLeafQueues();
  store<usize>(CURSORS + 4 * MAX_SMALL, LEVELS);
  enqueue(alive, i32(popcnt(alive)), free, 0, waiting, LENGTHS);
  sweep(LEVELS, LEVELS + CALL_BYTES);
  countLeaves();
  return models;
}
