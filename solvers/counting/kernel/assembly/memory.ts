// The kernel's memory: every table is static, and nothing is allocated.
//
// A call of CDP is never a copy of a formula. It is two sets over tables that do not change: the clauses still
// `alive` and the variables still `free`. There are two groups of tables.
//
// The formula, written by the host (kernel.ts) and searched by wide.ts:
//   ROWS      clause -> its positive variables, then its negated ones (128 bits each)
//   COLUMNS   variable -> the clauses that hold it positively, then those that hold it negated (1,024 bits each)
//   ALIVE     depth -> the alive clauses of the call at that depth (1,024 bits)
//
// The pack: a residual formula renumbered, in order, so that each set is one 64-bit word. Written by pack.ts, and
// searched by models.ts, terms.ts and sweep.ts, or by memo.ts:
//   LITERALS  clause -> its positive variables, then its negated ones
//   HOLDERS   variable -> the clauses that hold it positively, then those that hold it negated
//   LENGTHS   a byte per clause: its length at the root of the pack, minus 2
//   DROPS     variable -> a byte per clause: how much shorter it gets when the variable is assigned
//   TALLIES   group of 4 clauses, subset of the group -> a byte per variable: 16 (pos + neg) + pos
//   UNIONS    group of 4 clauses, subset of the group -> the variables that occur in it

/** 2^127 is the greatest power of two that the 128-bit count holds. kernel.ts has the same two limits. */
const MAX_VARIABLES: i32 = 127;
const MAX_CLAUSES: i32 = 1024;
export const SET_BYTES: i32 = MAX_CLAUSES / 8;

export const ROWS: usize = memory.data(MAX_CLAUSES * 32, 64);
export const COLUMNS: usize = memory.data(MAX_VARIABLES * 2 * SET_BYTES, 64);
export const ALIVE: usize = memory.data((MAX_VARIABLES + 2) * SET_BYTES, 64);

export const PACK_CLAUSES: i32 = 64;
/** With 63 variables, a pack's count fits one word. */
export const PACK_VARIABLES: i32 = 63;
/** A tally gives pos + neg four bits. */
export const PACK_OCCURRENCES: i32 = 15;

export const LITERALS: usize = memory.data(64 * 16, 64);
export const HOLDERS: usize = memory.data(64 * 16, 64);
export const LENGTHS: usize = memory.data(64, 64);
export const DROPS: usize = memory.data(64 * 64, 64);
export const TALLIES: usize = memory.data(16 * 16 * 64, 64);
export const UNIONS: usize = memory.data(16 * 16 * 8, 64);

/** The answer, as four words: the count's low and high halves, calls, max_stored. */
export const RESULT: usize = memory.data(32, 16);
