// Searches a pack when nothing is handed over.
//
// Splitting down to the last clause meets the same residual formulas again and again. The alive clauses and their
// free variables fix the whole subtree below a call, so its models, calls and storage are remembered and added
// again. The counters are those of the full tree.
import { addCalls, noteStored, spend } from "./counters";
import { LENGTHS } from "./memory";
import { holdersOf, shorten, splitVariable, unitLiteral, variablesOf } from "./pack";

// An entry: the alive clauses, then these fields. A new entry replaces the one in its slot.
const VARIABLES: usize = 8;
const MODELS: usize = 16;
const CALLS: usize = 24;
const PACK: usize = 32;
const PEAK: usize = 40;
const ENTRY_BYTES: i32 = 48;
const SLOT_BITS: i32 = 11;
const MEMO: usize = memory.data(ENTRY_BYTES << SLOT_BITS, 64);
/** 2^64 over the golden ratio, for Fibonacci hashing. */
const MIX: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;
/** Depth -> clause lengths. */
const STACK: usize = memory.data(65 * 64, 64);

/** Entries of earlier packs are numbered differently, and so are ignored. */
let packNumber: u64 = 0;
let calls: u64 = 0;
/** The most clauses stored below the call that has just returned, leaving out those waiting above it. */
let peak: i32 = 0;

/** A call reached by assigning a variable: unit steps, then a split. */
function call(clauses: u64, variables: u64, short: u64, lengths: usize): u64 {
  let alive = clauses;
  let free = variables;
  let from = lengths;
  calls++;
  for (let units = short & alive; units !== 0; from = lengths + 64) {
    const literal = inline.always(unitLiteral(units, free));
    calls++;
    if ((units & holdersOf(literal ^ 1)) !== 0) {
      peak = 0;
      return 0;
    }
    alive &= ~holdersOf(literal);
    free ^= u64(1) << (literal >> 1);
    units = inline.always(shorten(from, literal >> 1, lengths + 64)) & alive;
  }
  if (alive === 0) {
    peak = 0;
    return u64(1) << popcnt(free);
  }
  const occurring = inline.always(variablesOf(alive)) & free;
  const hash = (alive * MIX + occurring) * MIX;
  const entry = MEMO + ENTRY_BYTES * i32(hash >> (64 - SLOT_BITS));
  if (
    ((load<u64>(entry) ^ alive) | (load<u64>(entry, VARIABLES) ^ occurring) | (load<u64>(entry, PACK) ^ packNumber)) ===
    0
  ) {
    calls += load<u64>(entry, CALLS);
    peak = load<i32>(entry, PEAK);
  } else {
    const before = calls;
    const models = split(alive, occurring, from);
    store<u64>(entry, alive);
    store<u64>(entry, occurring, VARIABLES);
    store<u64>(entry, models, MODELS);
    store<u64>(entry, calls - before, CALLS);
    store<u64>(entry, packNumber, PACK);
    store<i32>(entry, peak, PEAK);
  }
  return load<u64>(entry, MODELS) << popcnt(free ^ occurring);
}

function split(alive: u64, free: u64, lengths: usize): u64 {
  spend(30);
  const variable = inline.always(splitVariable(alive, free));
  const short = inline.always(shorten(lengths, variable, lengths + 64));
  const ifTrue = alive & ~holdersOf(2 * variable);
  const ifFalse = alive & ~holdersOf(2 * variable + 1);
  const rest = free ^ (u64(1) << variable);
  let models = call(ifFalse, rest, short, lengths + 64);
  const peakWhileFalse = i32(popcnt(ifTrue)) + max(i32(popcnt(ifFalse)), peak);
  models += call(ifTrue, rest, short, lengths + 64);
  peak = max(peak, peakWhileFalse);
  return models;
}

/** The models of a pack whose root call, already counted, is about to split. */
export function searchWithMemo(alive: u64, free: u64, waiting: i32): u64 {
  packNumber++;
  calls = 0;
  memory.copy(STACK, LENGTHS, 64);
  const models = split(alive, free, STACK);
  addCalls(calls);
  noteStored(waiting + peak);
  return models;
}
