// The top of the search tree: CDP step by step, until the residual formula is small enough to pack.
import { addCalls, addModels, noteStored, resetCounters, spend } from "./counters";
import { searchWithMemo } from "./memo";
import { ALIVE, COLUMNS, PACK_CLAUSES, PACK_OCCURRENCES, PACK_VARIABLES, ROWS, SET_BYTES } from "./memory";
import { modelsOfPack, ownCalls } from "./models";
import { pack } from "./pack";
import { walkInSweeps } from "./sweep";

const NO_UNIT: i32 = -1;
const EMPTY_CLAUSE: i32 = -2;

/** The free variables of the current call, a byte each, in rising order; a list per depth. */
const FREE: usize = memory.data(129 * 128);
/** The free variables that occur in an alive clause. */
const OCCURRING: usize = memory.data(128);
/** Depth -> the lengths of the clauses, in planes: plane b is the set of those whose length has bit b. */
const DEPTH_BYTES: i32 = 8 * SET_BYTES;
const PLANES: usize = memory.data(129 * DEPTH_BYTES, 64);
/** The clauses of a small formula, laid out as in ROWS. */
const LEAF: usize = memory.data(1024 * 32, 16);

let small: i32 = 0;
let papersCounters: bool = true;
/** How many bits the length of the longest clause has. */
let planes: i32 = 0;
/** How many bytes of a clause set are in use: a multiple of 16. */
let setBytes: i32 = 0;

function column(variable: i32, negated: bool): usize {
  return COLUMNS + (2 * variable + i32(negated)) * SET_BYTES;
}

function sizeOf(set: v128): i32 {
  return i32(popcnt(i64x2.extract_lane(set, 0)) + popcnt(i64x2.extract_lane(set, 1)));
}

function lowest(set: v128): i32 {
  const low = i64x2.extract_lane(set, 0);
  return i32(low !== 0 ? ctz(low) : 64 + ctz(i64x2.extract_lane(set, 1)));
}

function without(set: v128, variable: i32): v128 {
  const bit = u64(1) << variable;
  return v128.andnot(set, variable < 64 ? i64x2(bit, 0) : i64x2(0, bit));
}

/** Fills in the planes of the root. */
function measureClauses(m: i32): void {
  memory.fill(PLANES, 0, DEPTH_BYTES);
  planes = 1;
  for (let clause = 0; clause < m; clause++) {
    const length = sizeOf(v128.load(ROWS + 32 * clause)) + sizeOf(v128.load(ROWS + 32 * clause, 16));
    planes = max(planes, 32 - clz(length));
    for (let bit = 0; length >> bit !== 0; bit++) {
      const byte = PLANES + bit * SET_BYTES + (clause >> 3);
      store<u8>(byte, i32(load<u8>(byte)) | (((length >> bit) & 1) << (clause & 7)));
    }
  }
}

/** The first unit clause, NO_UNIT or EMPTY_CLAUSE. */
function firstUnit(depth: i32): i32 {
  let unit = NO_UNIT;
  for (let at = setBytes - 16; at >= 0; at -= 16) {
    const lengths = PLANES + depth * DEPTH_BYTES + at;
    let short = v128.load(ALIVE + depth * SET_BYTES + at);
    for (let bit = 1; bit < planes; bit++) short = v128.andnot(short, v128.load(lengths + bit * SET_BYTES));
    if (v128.any_true(v128.andnot(short, v128.load(lengths)))) return EMPTY_CLAUSE;
    if (v128.any_true(short)) unit = 8 * at + lowest(short);
  }
  return unit;
}

function occurrences(alive: usize, holders: usize): i32 {
  let total: u64 = 0;
  for (let at = 0; at < setBytes; at += 16) {
    total += popcnt(load<u64>(alive + at) & load<u64>(holders + at));
    total += popcnt(load<u64>(alive + at, 8) & load<u64>(holders + at, 8));
  }
  return i32(total);
}

/** Adds the signed term of every set of leaf clauses that extends (pos, neg) without opposite literals. */
function includeExclude(from: usize, end: usize, pos: v128, neg: v128, n: i32, odd: bool): void {
  addModels(1, n - sizeOf(v128.or(pos, neg)), odd);
  for (let clause = from; clause < end; clause += 32) {
    const nextPos = v128.or(pos, v128.load(clause));
    const nextNeg = v128.or(neg, v128.load(clause, 16));
    if (!v128.any_true(v128.and(nextPos, nextNeg))) includeExclude(clause + 32, end, nextPos, nextNeg, n, !odd);
  }
}

function countSmall(alive: usize, free: v128, n: i32): void {
  let end = LEAF;
  for (let at = 0; at < setBytes; at += 8) {
    for (let rest = load<u64>(alive + at); rest !== 0; rest &= rest - 1) {
      const row = ROWS + 32 * (8 * at + i32(ctz(rest)));
      v128.store(end, v128.and(v128.load(row), free));
      v128.store(end, v128.and(v128.load(row, 16), free), 16);
      end += 32;
    }
  }
  includeExclude(LEAF, end, i64x2.splat(0), i64x2.splat(0), n, false);
}

/** Calls CDP on the formula at `depth` with one more variable assigned. */
function assign(depth: i32, free: v128, n: i32, waiting: i32, variable: i32, value: bool): void {
  const alive = ALIVE + depth * SET_BYTES;
  const satisfied = column(variable, !value);
  let m = 0;
  for (let at = 0; at < setBytes; at += 16) {
    const kept = v128.andnot(v128.load(alive + at), v128.load(satisfied + at));
    v128.store(alive + at, kept, SET_BYTES);
    m += sizeOf(kept);
    // Takes 1 off the length of each clause that loses a literal, with the borrow rippling up the planes.
    let borrow = v128.load(column(variable, value) + at);
    for (let plane = PLANES + depth * DEPTH_BYTES + at, left = planes; left > 0; left--, plane += SET_BYTES) {
      const bits = v128.load(plane);
      v128.store(plane, v128.xor(bits, borrow), DEPTH_BYTES);
      borrow = v128.andnot(borrow, bits);
    }
  }
  const list = FREE + depth * 128;
  for (let i = 0; i < n; i += 16) {
    const here = v128.load(list + i);
    const before = i8x16.lt_s(here, i8x16.splat(i8(variable)));
    v128.store(list + i, v128.bitselect(here, v128.load(list + i, 1), before), 128);
  }
  cdp(depth + 1, without(free, variable), m, n - 1, waiting);
}

function cdp(depth: i32, free: v128, m: i32, n: i32, waiting: i32): void {
  const alive = ALIVE + depth * SET_BYTES;
  addCalls(1);
  spend(100);
  noteStored(waiting + m);
  const unit = firstUnit(depth);
  if (unit === EMPTY_CLAUSE) return;
  if (m < small || m === 0) {
    countSmall(alive, free, n);
  } else if (unit !== NO_UNIT) {
    const pos = v128.and(v128.load(ROWS + 32 * unit), free);
    const neg = v128.and(v128.load(ROWS + 32 * unit, 16), free);
    assign(depth, free, n, waiting, lowest(v128.or(pos, neg)), v128.any_true(pos));
  } else {
    split(depth, free, m, n, waiting);
  }
}

function countPack(clauses: u64, variables: u64, waiting: i32): u64 {
  if (small <= 1) return searchWithMemo(clauses, variables, waiting);
  const models = modelsOfPack(clauses, variables);
  if (papersCounters) walkInSweeps(clauses, variables, waiting, small);
  else addCalls(ownCalls - 1);
  return models;
}

function split(depth: i32, free: v128, m: i32, n: i32, waiting: i32): void {
  const alive = ALIVE + depth * SET_BYTES;
  let occurring = 0;
  // pos + neg, then min(pos, neg), then the lowest index, as one number to maximise.
  let best = 0;
  for (let i = 0; i < n; i++) {
    const variable = i32(load<u8>(FREE + depth * 128 + i));
    const pos = inline.always(occurrences(alive, column(variable, false)));
    const neg = inline.always(occurrences(alive, column(variable, true)));
    best = max(best, ((pos + neg) << 18) | (min(pos, neg) << 7) | (127 - variable));
    store<u8>(OCCURRING + occurring, variable);
    occurring += i32(pos + neg > 0);
  }
  // With many variables the tree below is large, and a pack of half the size searches it so much faster that it pays to wait.
  const mostClauses = small > 1 && occurring > 32 ? PACK_CLAUSES / 2 : PACK_CLAUSES;
  if (m <= mostClauses && occurring <= PACK_VARIABLES && best >> 18 <= PACK_OCCURRENCES) {
    pack(alive, setBytes, free, OCCURRING, occurring);
    const clauses = u64.MAX_VALUE >> (64 - m);
    const variables = (u64(1) << occurring) - 1;
    addModels(countPack(clauses, variables, waiting), n - occurring, false);
    return;
  }
  const variable = 127 - (best & 127);
  assign(depth, free, n, waiting + m - occurrences(alive, column(variable, false)), variable, false);
  assign(depth, free, n, waiting, variable, true);
}

/** Counts the formula in ROWS and COLUMNS, and leaves the answer in RESULT. Without `walk`, only the models are CDP's. */
export function count(n: i32, m: i32, handOverBelow: i32, walk: bool, budget: i32): void {
  papersCounters = walk;
  small = handOverBelow;
  setBytes = ((m + 127) >> 7) * 16;
  resetCounters(budget);
  memory.fill(ALIVE, 0, SET_BYTES);
  memory.fill(ALIVE, 255, m >> 3);
  if ((m & 7) !== 0) store<u8>(ALIVE + (m >> 3), u8(255) >> u8(8 - (m & 7)));
  for (let variable = 0; variable < n; variable++) store<u8>(FREE + variable, variable);
  measureClauses(m);
  cdp(0, i64x2.splat(-1), m, n, 0);
}
