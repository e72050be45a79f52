// Inclusion-exclusion on up to five clauses of a pack, unrolled and without branches.
//
// satisfyK(all, pos, neg, clauses...) counts the assignments that falsify the literals (pos, neg) and satisfy K
// clauses: those that satisfy the other K - 1, less those that also falsify the first. `all` is 2^n.
import { LITERALS } from "./memory";

/** The clauses of the leaf being counted, cut down to the free variables. */
const LEAF: usize = memory.data(5 * 16, 16);

function satisfy0(all: u64, pos: u64, neg: u64): u64 {
  return select<u64>(all, 0, (pos & neg) === 0) >> popcnt(pos | neg);
}

function satisfy1(all: u64, pos: u64, neg: u64): u64 {
  return inline.always(satisfy0(all, pos, neg) - satisfy0(all, pos | load<u64>(LEAF), neg | load<u64>(LEAF, 8)));
}

function satisfy2(all: u64, pos: u64, neg: u64): u64 {
  return inline.always(satisfy1(all, pos, neg) - satisfy1(all, pos | load<u64>(LEAF, 16), neg | load<u64>(LEAF, 24)));
}

function satisfy3(all: u64, pos: u64, neg: u64): u64 {
  return inline.always(satisfy2(all, pos, neg) - satisfy2(all, pos | load<u64>(LEAF, 32), neg | load<u64>(LEAF, 40)));
}

function satisfy4(all: u64, pos: u64, neg: u64): u64 {
  return inline.always(satisfy3(all, pos, neg) - satisfy3(all, pos | load<u64>(LEAF, 48), neg | load<u64>(LEAF, 56)));
}

function satisfy5(all: u64, pos: u64, neg: u64): u64 {
  return inline.always(satisfy4(all, pos, neg) - satisfy4(all, pos | load<u64>(LEAF, 64), neg | load<u64>(LEAF, 72)));
}

/** The models of a call with exactly m alive clauses, m at most 5. */
export function countLeaf(alive: u64, free: u64, m: i32): u64 {
  const mask = i64x2.splat(free);
  let rest = alive;
  for (let i = 0; i < m; i++) {
    v128.store(LEAF + 16 * i, v128.and(v128.load(LITERALS + 16 * i32(ctz(rest))), mask));
    rest &= rest - 1;
  }
  const all = u64(1) << popcnt(free);
  if (m === 5) return inline.always(satisfy5(all, 0, 0));
  if (m === 4) return inline.always(satisfy4(all, 0, 0));
  if (m === 3) return inline.always(satisfy3(all, 0, 0));
  if (m === 2) return inline.always(satisfy2(all, 0, 0));
  return m === 1 ? inline.always(satisfy1(all, 0, 0)) : all;
}
