// The models of a pack.
//
// The count does not depend on where CDP hands over to inclusion-exclusion, though its calls do. The leaves of the paper's
// tree, with five clauses or fewer, share most of their terms. So this hands over far higher up, wherever few sets of
// clauses are free of opposite literals, and sweep.ts walks the paper's tree only to count its calls.
import { spend } from "./counters";
import { LENGTHS, LITERALS } from "./memory";
import { holdersOf, shorten, splitVariable, unitLiteral } from "./pack";

/** Inclusion-exclusion is tried where about this many terms are expected, and given up at the second number. */
const EXPECTED_TERMS: f32 = 3000;
const MOST_TERMS: i32 = 16384;
/** Clause -> the later clauses that have no literal opposite to one of its own, then its free variables. */
const COMPATIBLE: usize = memory.data(64 * 16, 64);
/** Each entry is a set of clauses: the clauses that can still join it, then its variables, with its parity on top. */
const QUEUE: usize = memory.data((MOST_TERMS + 2) * 16, 64);
const PARITY: u64 = u64(1) << 63;
/** Depth -> clause lengths. */
const STACK: usize = memory.data(65 * 64, 64);
/** No count of a pack is this large. */
const TOO_MANY: u64 = u64.MAX_VALUE;

/** The calls that this way of counting has made. */
export let ownCalls: u64 = 0;

/** The clauses that hold one of these variables with the given sign. */
function holdersOfAny(variables: u64, negated: i32): u64 {
  let holders: u64 = 0;
  for (let rest = variables; rest !== 0; rest &= rest - 1) holders |= holdersOf(2 * i32(ctz(rest)) + negated);
  return holders;
}

/** Fills in COMPATIBLE, and returns the number of compatible pairs. */
function findCompatible(alive: u64, free: u64): i32 {
  let pairs: u64 = 0;
  for (let later = alive; later !== 0; ) {
    const clause = i32(ctz(later));
    later &= later - 1;
    const pos = load<u64>(LITERALS + 16 * clause) & free;
    const neg = load<u64>(LITERALS + 16 * clause, 8) & free;
    const compatible = later & ~inline.always(holdersOfAny(pos, 1) | holdersOfAny(neg, 0));
    store<u64>(COMPATIBLE + 16 * clause, compatible);
    store<u64>(COMPATIBLE + 16 * clause, pos | neg, 8);
    pairs += popcnt(compatible);
  }
  return i32(pairs);
}

/** The sets among m clauses if the compatible pairs were spread at random: C(m, k) q^(k(k - 1) / 2), summed over k. */
function expectedTerms(m: i32, pairs: i32): f32 {
  const q = f32(pairs << 1) / f32(m * (m - 1) + 1);
  let sum: f32 = 0;
  let sets: f32 = 1;
  let chance: f32 = 1;
  for (let k = 0; k < 7; k++) {
    sum += sets;
    sets *= (chance * f32(m - k)) / f32(k + 1);
    chance *= q;
  }
  return sum;
}

/** The sets are taken from a queue, a term each, so that the loop has no branch that depends on them. */
function includeExclude(alive: u64, free: u64): u64 {
  const all = u64(1) << popcnt(free);
  let sum = all;
  let end = QUEUE + 16;
  store<u64>(QUEUE, alive);
  store<u64>(QUEUE, 0, 8);
  for (let set = QUEUE; set < end; set += 16) {
    if (end > QUEUE + 16 * MOST_TERMS) return TOO_MANY;
    const candidates = load<u64>(set);
    const variables = load<u64>(set, 8);
    const clause = COMPATIBLE + 16 * i32(ctz(candidates));
    const joined = (variables | load<u64>(clause, 8)) ^ PARITY;
    const odd = u64(i64(joined) >> 63);
    sum += ((all >> popcnt(joined << 1)) ^ odd) - odd;
    // The same set with the other candidates, and the larger set with those that suit its new clause too.
    const others = candidates & (candidates - 1);
    store<u64>(end, others);
    store<u64>(end, variables, 8);
    end += i32(others !== 0) << 4;
    const suited = others & load<u64>(clause);
    store<u64>(end, suited);
    store<u64>(end, joined, 8);
    end += i32(suited !== 0) << 4;
  }
  spend(i32(end - QUEUE) >> 4);
  return sum;
}

function count(clauses: u64, variables: u64, short: u64, lengths: usize): u64 {
  let alive = clauses;
  let free = variables;
  let from = lengths;
  ownCalls++;
  spend(30);
  for (let units = short & alive; units !== 0; from = lengths + 64) {
    const literal = inline.always(unitLiteral(units, free));
    if ((units & holdersOf(literal ^ 1)) !== 0) return 0;
    alive &= ~holdersOf(literal);
    free ^= u64(1) << (literal >> 1);
    units = inline.always(shorten(from, literal >> 1, lengths + 64)) & alive;
  }
  if (alive === 0) return u64(1) << popcnt(free);
  // With few variables left, splitting ends sooner than so many terms would.
  const worthwhile = min(EXPECTED_TERMS, f32(u64(1) << popcnt(free)) / 4);
  if (expectedTerms(i32(popcnt(alive)), findCompatible(alive, free)) <= worthwhile) {
    const models = includeExclude(alive, free);
    if (models !== TOO_MANY) return models;
  }
  const variable = splitVariable(alive, free);
  const shortened = inline.always(shorten(from, variable, lengths + 64));
  const rest = free ^ (u64(1) << variable);
  const ifFalse = count(alive & ~holdersOf(2 * variable + 1), rest, shortened, lengths + 64);
  return ifFalse + count(alive & ~holdersOf(2 * variable), rest, shortened, lengths + 64);
}

/** Of a pack with no unit clause. */
export function modelsOfPack(alive: u64, free: u64): u64 {
  // A tautology is in no term, and is satisfied as soon as its variable is set.
  let proper = alive;
  for (let rest = free; rest !== 0; rest &= rest - 1)
    proper &= ~(holdersOf(2 * i32(ctz(rest))) & holdersOf(2 * i32(ctz(rest)) + 1));
  ownCalls = 0;
  memory.copy(STACK, LENGTHS, 64);
  return count(proper, free, 0, STACK);
}
