// Counts the calls and the storage of CDP on a pack, when small formulas are handed over to inclusion-exclusion.
//
// calls is a sum over the calls, and max_stored is a maximum, so the calls can be made in any order as long as each
// carries its own `waiting`. Depth-first, every call would wait for its parent and end in a branch that the processor
// cannot predict. So calls are made a level at a time: the loop over a level runs the same instructions on independent
// data, and each rule has a loop of its own. A child that is handed over makes no further call, and is not queued.
import { addCalls, noteStored, spend } from "./counters";
import { LENGTHS } from "./memory";
import { holdersOf, shorten, splitVariable, unitLiteral } from "./pack";

// A queued call: its alive clauses, then these fields.
const FREE: usize = 8;
const UNITS: usize = 16;
const WAITING: usize = 24;
const LENGTHS_AT: usize = 28;
const CALL_BYTES: i32 = 32;

/** How many calls of a level are expanded before their children are. This bounds the queues. */
const BATCH: i32 = 256;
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

/** The calls of a batch that have a unit clause, those that have none, and those of these that have a child to queue. */
const WITH_UNITS: usize = memory.data(4 * (BATCH + 1));
const TO_SPLIT: usize = memory.data(4 * (BATCH + 1));
const PARENTS: usize = memory.data(8 * (BATCH + 1));
/** Where the next child of the batch goes, and the next clause lengths. */
let childrenEnd: usize = 0;
let lengthsEnd: usize = 0;

function applyUnitRule(listEnd: usize): void {
  let end = childrenEnd;
  let lengths = lengthsEnd;
  for (let item = WITH_UNITS; item < listEnd; item += 4, lengths += 64) {
    const call = load<usize>(item);
    const free = load<u64>(call, FREE);
    const units = load<u64>(call, UNITS);
    const literal = inline.always(unitLiteral(units, free));
    const short = inline.always(shorten(load<usize>(call, LENGTHS_AT), literal >> 1, lengths));
    const kept = load<u64>(call) & ~holdersOf(literal);
    // Only here can a clause become empty: it is a unit clause of the opposite literal. Such a child is not queued.
    const m = i32(popcnt(kept)) * i32((units & holdersOf(literal ^ 1)) === 0);
    const rest = free ^ (u64(1) << (literal >> 1));
    end = inline.always(enqueue(end, kept, m, rest, short, load<i32>(call, WAITING), lengths));
  }
  addCalls((listEnd - WITH_UNITS) / 4);
  childrenEnd = end;
  lengthsEnd = lengths;
}

/** About half of all splits have both children handed over, and need no more than this. Returns the end of PARENTS. */
function chooseVariables(listEnd: usize): usize {
  let parents = PARENTS;
  let stored = 0;
  for (let item = TO_SPLIT; item < listEnd; item += 4) {
    const call = load<usize>(item);
    const alive = load<u64>(call);
    const variable = inline.always(splitVariable(alive, load<u64>(call, FREE)));
    const mTrue = i32(popcnt(alive & ~holdersOf(2 * variable)));
    const mFalse = i32(popcnt(alive & ~holdersOf(2 * variable + 1)));
    // The false child is the only one that can store more than its parent.
    stored = max(stored, load<i32>(call, WAITING) + mTrue + mFalse);
    store<usize>(parents, call);
    store<i32>(parents, variable, 4);
    parents += 8 * i32(max(mTrue, mFalse) >= small);
  }
  addCalls(2 * ((listEnd - TO_SPLIT) / 4));
  noteStored(stored);
  return parents;
}

function applySplitRule(listEnd: usize): void {
  let end = childrenEnd;
  let lengths = lengthsEnd;
  for (let item = PARENTS; item < listEnd; item += 8, lengths += 64) {
    const call = load<usize>(item);
    const variable = load<i32>(item, 4);
    const short = inline.always(shorten(load<usize>(call, LENGTHS_AT), variable, lengths));
    const ifTrue = load<u64>(call) & ~holdersOf(2 * variable);
    const ifFalse = load<u64>(call) & ~holdersOf(2 * variable + 1);
    const mTrue = i32(popcnt(ifTrue));
    const rest = load<u64>(call, FREE) ^ (u64(1) << variable);
    const waiting = load<i32>(call, WAITING);
    end = inline.always(enqueue(end, ifFalse, i32(popcnt(ifFalse)), rest, short, waiting + mTrue, lengths));
    end = inline.always(enqueue(end, ifTrue, mTrue, rest, short, waiting, lengths));
  }
  childrenEnd = end;
}

/** Applies the unit or the splitting rule to each call of a batch, and queues the children at `next`. Returns their end. */
function expand(from: usize, to: usize, next: usize): usize {
  let withUnits = WITH_UNITS;
  let toSplit = TO_SPLIT;
  for (let call = from; call < to; call += CALL_BYTES) {
    const hasUnit = i32(load<u64>(call, UNITS) !== 0);
    store<usize>(withUnits, call);
    store<usize>(toSplit, call);
    withUnits += 4 * hasUnit;
    toSplit += 4 - 4 * hasUnit;
  }
  spend((10 * i32(to - from)) / CALL_BYTES);
  childrenEnd = next;
  lengthsEnd = next + 2 * BATCH * CALL_BYTES;
  applyUnitRule(withUnits);
  applySplitRule(chooseVariables(toSplit));
  return childrenEnd;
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
