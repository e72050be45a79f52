// Builds the pack's tables (see memory.ts), and answers the questions that a search asks of them.
import { DROPS, HOLDERS, LENGTHS, LITERALS, ROWS, TALLIES, UNIONS } from "./memory";

/** Variable of the formula -> variable of the pack. */
const RENUMBERED: usize = memory.data(128);
/** Eight bits -> eight bytes, each 0 or 255. */
const SPREAD: usize = memory.data(256 * 8, 16);
/** Sixteen bytes of 15: V8 loads a vector faster than it builds one. */
const NIBBLES: usize = memory.data(16, 16);

for (let bit = 0; bit < 256 * 8; bit++) store<u8>(SPREAD + bit, 0 - (((bit >> 3) >> (bit & 7)) & 1));
memory.fill(NIBBLES, 15, 16);

/** Where the tables of the groups in use end. */
let talliesEnd: usize = 0;
/** Most packs need only a part of each line: so many vectors of a tally, and perhaps just half of the lengths. */
let tallyVectors: i32 = 0;
let overHalf: bool = false;

function addLiterals(clause: i32, variables: u64, first: i32, negated: i32): void {
  const tally = TALLIES + ((clause >> 2) << 10) + (64 << (clause & 3));
  let set: u64 = 0;
  for (let rest = variables; rest !== 0; rest &= rest - 1) {
    const variable = i32(load<u8>(RENUMBERED + first + i32(ctz(rest))));
    const holders = HOLDERS + 16 * variable + 8 * negated;
    const drop = DROPS + 64 * variable + clause;
    store<u64>(holders, load<u64>(holders) | (u64(1) << clause));
    store<u8>(drop, load<u8>(drop) + 1);
    store<u8>(tally + variable, load<u8>(tally + variable) + 17 - negated);
    set |= u64(1) << variable;
  }
  const literals = LITERALS + 16 * clause + 8 * negated;
  store<u64>(literals, load<u64>(literals) | set);
}

function clearLine(address: usize): void {
  const zero = i64x2.splat(0);
  v128.store(address, zero);
  v128.store(address, zero, 16);
  v128.store(address, zero, 32);
  v128.store(address, zero, 48);
}

function addClause(clause: i32, pos: v128, neg: v128): void {
  inline.always(clearLine(TALLIES + ((clause >> 2) << 10) + (64 << (clause & 3))));
  v128.store(LITERALS + 16 * clause, i64x2.splat(0));
  inline.always(addLiterals(clause, i64x2.extract_lane(pos, 0), 0, 0));
  inline.always(addLiterals(clause, i64x2.extract_lane(neg, 0), 0, 1));
  if (i64x2.extract_lane(v128.or(pos, neg), 1) !== 0) {
    addLiterals(clause, i64x2.extract_lane(pos, 1), 64, 0);
    addLiterals(clause, i64x2.extract_lane(neg, 1), 64, 1);
  }
  const positives = load<u64>(LITERALS + 16 * clause);
  const negatives = load<u64>(LITERALS + 16 * clause, 8);
  store<u8>(LENGTHS + clause, i32(popcnt(positives) + popcnt(negatives)) - 2);
  // The subsets of the group whose last clause is this one: each is an earlier subset plus the clause.
  const single = 1 << (clause & 3);
  const tallies = TALLIES + ((clause >> 2) << 10);
  const unions = UNIONS + ((clause >> 2) << 7);
  const own = tallies + 64 * single;
  for (let subset = 0; subset < single; subset++) {
    const from = tallies + 64 * subset;
    const to = own + 64 * subset;
    v128.store(to, i8x16.add(v128.load(from), v128.load(own)));
    v128.store(to, i8x16.add(v128.load(from, 16), v128.load(own, 16)), 16);
    store<u64>(unions + 8 * (single + subset), load<u64>(unions + 8 * subset) | positives | negatives);
    if (tallyVectors === 2) continue;
    v128.store(to, i8x16.add(v128.load(from, 32), v128.load(own, 32)), 32);
    v128.store(to, i8x16.add(v128.load(from, 48), v128.load(own, 48)), 48);
  }
}

/** Packs the alive clauses over the `count` variables listed at `occurring`. */
export function pack(alive: usize, setBytes: i32, free: v128, occurring: usize, count: i32): void {
  for (let variable = 0; variable < count; variable++) {
    store<u8>(RENUMBERED + load<u8>(occurring + variable), variable);
    v128.store(HOLDERS + 16 * variable, i64x2.splat(0));
    inline.always(clearLine(DROPS + 64 * variable));
  }
  tallyVectors = max(2, (count + 15) >> 4);
  let clause = 0;
  for (let at = 0; at < setBytes; at += 8) {
    for (let rest = load<u64>(alive + at); rest !== 0; rest &= rest - 1) {
      const row = ROWS + 32 * (8 * at + i32(ctz(rest)));
      addClause(clause++, v128.and(v128.load(row), free), v128.and(v128.load(row, 16), free));
    }
  }
  talliesEnd = TALLIES + (((clause + 3) >> 2) << 10);
  overHalf = clause > 32;
}

/** Turns 16 tallies into 16 (pos + neg) + min(pos, neg), or 0 for a variable that is not free. */
function scores(tallies: v128, free: u64): v128 {
  const nibble = v128.load(NIBBLES);
  const pos = v128.and(tallies, nibble);
  const neg = i8x16.sub(v128.and(i16x8.shr_u(tallies, 4), nibble), pos);
  const low = v128.load64_zero(SPREAD + ((u32(free) & 255) << 3));
  const mask = v128.load64_lane(SPREAD + ((u32(free) >> 5) & 0x7f8), low, 1);
  return v128.and(i8x16.sub(tallies, i8x16.sub_sat_u(pos, neg)), mask);
}

/** The greatest byte, in every lane. */
function greatest(bytes: v128): v128 {
  let top = i8x16.max_u(bytes, v128.shuffle<u32>(bytes, bytes, 2, 3, 0, 1));
  top = i8x16.max_u(top, v128.shuffle<u32>(top, top, 1, 0, 3, 2));
  top = i8x16.max_u(top, i32x4.shr_u(top, 16));
  top = i8x16.max_u(top, i32x4.shr_u(top, 8));
  return i8x16.splat(i8(i32x4.extract_lane(top, 0)));
}

function lanesEqual(bytes: v128, to: v128): u64 {
  return u64(u32(i8x16.bitmask(i8x16.eq(bytes, to))));
}

function bestOf(vectors: i32, alive: u64, free: u64): i32 {
  let a = i64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  let rest = alive;
  const end = talliesEnd;
  for (let group = TALLIES; group < end; group += 2048) {
    const first = group + ((u32(rest) & 15) << 6);
    const second = group + ((u32(rest) & 240) << 2);
    a = i8x16.add(a, i8x16.add(v128.load(first), v128.load(second, 1024)));
    b = i8x16.add(b, i8x16.add(v128.load(first, 16), v128.load(second, 1040)));
    if (vectors > 2) c = i8x16.add(c, i8x16.add(v128.load(first, 32), v128.load(second, 1056)));
    if (vectors > 3) d = i8x16.add(d, i8x16.add(v128.load(first, 48), v128.load(second, 1072)));
    rest >>= 8;
  }
  a = inline.always(scores(a, free));
  b = inline.always(scores(b, free >> 16));
  if (vectors > 2) c = inline.always(scores(c, free >> 32));
  if (vectors > 3) d = inline.always(scores(d, free >> 48));
  let top = i8x16.max_u(a, b);
  if (vectors > 2) top = i8x16.max_u(top, c);
  if (vectors > 3) top = i8x16.max_u(top, d);
  top = inline.always(greatest(top));
  let best = inline.always(lanesEqual(a, top) | (lanesEqual(b, top) << 16));
  if (vectors > 2) best |= inline.always(lanesEqual(c, top)) << 32;
  if (vectors > 3) best |= inline.always(lanesEqual(d, top)) << 48;
  return i32(ctz(best));
}

/** The paper's split rule, without a branch that depends on the call. The compiler makes a copy for each size. */
export function splitVariable(alive: u64, free: u64): i32 {
  if (tallyVectors === 2) return inline.always(bestOf(2, alive, free));
  return tallyVectors === 3 ? inline.always(bestOf(3, alive, free)) : inline.always(bestOf(4, alive, free));
}

/** The variables, free or not, of the alive clauses. */
export function variablesOf(alive: u64): u64 {
  let variables: u64 = 0;
  let rest = alive;
  const end = UNIONS + ((talliesEnd - TALLIES) >> 3);
  for (let group = UNIONS; group < end; group += 256) {
    variables |= load<u64>(group + ((u32(rest) & 15) << 3)) | load<u64>(group + ((u32(rest) & 240) >> 1), 128);
    rest >>= 8;
  }
  return variables;
}

function shorten16(from: usize, drops: usize, to: usize): u64 {
  const lengths = i8x16.sub(v128.load(from), v128.load(drops));
  v128.store(to, lengths);
  return u64(u32(i8x16.bitmask(lengths)));
}

/** Writes the clause lengths after `variable` is assigned, and returns the clauses left with under two literals. */
export function shorten(from: usize, variable: i32, to: usize): u64 {
  const drops = DROPS + 64 * variable;
  const short = inline.always(shorten16(from, drops, to) | (shorten16(from + 16, drops + 16, to + 16) << 16));
  if (!overHalf) return short;
  return (
    short |
    inline.always((shorten16(from + 32, drops + 32, to + 32) << 32) | (shorten16(from + 48, drops + 48, to + 48) << 48))
  );
}

/** The literal of the first of these unit clauses, as 2 * variable + (1 if negated). */
export function unitLiteral(units: u64, free: u64): i32 {
  const literals = LITERALS + 16 * i32(ctz(units));
  const pos = load<u64>(literals) & free;
  return 2 * i32(ctz(pos | (load<u64>(literals, 8) & free))) + i32(pos === 0);
}

export function holdersOf(literal: i32): u64 {
  return load<u64>(HOLDERS + 8 * literal);
}
