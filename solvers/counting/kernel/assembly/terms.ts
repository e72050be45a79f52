// Inclusion-exclusion on a pack: a term for each set of clauses that can all be false at once.
//
// Clauses that share no variable never clash, so each of them multiplies the number of terms. A few such clauses are
// therefore set aside. Given the assignment that falsifies a set of the others, they are independent of each other, and
// the term is simply multiplied by the number of ways to satisfy each.
import { spend } from "./counters";
import { LITERALS } from "./memory";
import { holdersOf } from "./pack";

/** No count of a pack is this large. */
export const TOO_MANY: u64 = u64.MAX_VALUE;
const MOST_TERMS: i32 = 16384;

/**
 * The state of a clause that is set aside is a byte. Its lower seven bits are set for its variables that are assigned, and
 * for those that it does not have. Its top bit says that it is satisfied.
 */
const SATISFIED: u64 = 128;
const LONGEST_ASIDE: i32 = 7;
const MOST_ASIDE: i32 = 6;
/** The states of two clauses -> the assignments to their other variables that satisfy both. */
const WAYS: usize = memory.data(2 << 16, 64);

// A clause, and also a set in the queue: the later clauses that can still join it, then these fields.
const VARIABLES: usize = 8;
const STATES: usize = 16;
const SET_BYTES: i32 = 32;
/** On top of a set's variables: whether it has an odd number of clauses. */
const PARITY: u64 = u64(1) << 63;
const CLAUSES: usize = memory.data(64 * SET_BYTES, 64);
const QUEUE: usize = memory.data((MOST_TERMS + 2) * SET_BYTES, 64);
/** Length -> the clauses that have it. */
const BY_LENGTH: usize = memory.data(64 * 8, 16);

let asideClauses: u64 = 0;
/** The other clauses, and the variables that are in no clause set aside. */
let termClauses: u64 = 0;
let termVariables: u64 = 0;

function waysOf(state: i32): i32 {
  return (1 << (LONGEST_ASIDE - popcnt(state & 127))) - i32(state < i32(SATISFIED));
}

for (let states = 0; states < 1 << 16; states++)
  store<u16>(WAYS + 2 * states, waysOf(states & 255) * waysOf(states >> 8));

function variablesIn(clause: i32, free: u64): u64 {
  return (load<u64>(LITERALS + 16 * clause) | load<u64>(LITERALS + 16 * clause, 8)) & free;
}

/** The clauses that hold one of these variables with the given sign. */
function holdersOfAny(variables: u64, negated: i32): u64 {
  let holders: u64 = 0;
  for (let rest = variables; rest !== 0; rest &= rest - 1) holders |= holdersOf(2 * i32(ctz(rest)) + negated);
  return holders;
}

/** Picks clauses that share no variable. The shortest come first, since they clash with the fewest. */
function chooseAside(alive: u64, free: u64): void {
  for (let length = 1; length <= LONGEST_ASIDE; length++) store<u64>(BY_LENGTH + 8 * length, 0);
  for (let rest = alive; rest !== 0; rest &= rest - 1) {
    const same = BY_LENGTH + 8 * i32(popcnt(inline.always(variablesIn(i32(ctz(rest)), free))));
    store<u64>(same, load<u64>(same) | (rest & (0 - rest)));
  }
  asideClauses = 0;
  termVariables = free;
  for (let length = 1; length <= LONGEST_ASIDE; length++) {
    for (let rest = load<u64>(BY_LENGTH + 8 * length); rest !== 0; rest &= rest - 1) {
      const variables = inline.always(variablesIn(i32(ctz(rest)), free));
      if ((variables & ~termVariables) !== 0 || i32(popcnt(asideClauses)) === MOST_ASIDE) continue;
      asideClauses |= rest & (0 - rest);
      termVariables ^= variables;
    }
  }
  termClauses = alive ^ asideClauses;
}

/** Fills in CLAUSES but for the states, and returns the number of pairs that do not clash. */
function findCompatible(free: u64): i32 {
  let pairs: u64 = 0;
  for (let later = termClauses; later !== 0; ) {
    const clause = i32(ctz(later));
    later &= later - 1;
    const pos = load<u64>(LITERALS + 16 * clause) & free;
    const neg = load<u64>(LITERALS + 16 * clause, 8) & free;
    const compatible = later & ~inline.always(holdersOfAny(pos, 1) | holdersOfAny(neg, 0));
    store<u64>(CLAUSES + SET_BYTES * clause, compatible);
    store<u64>(CLAUSES + SET_BYTES * clause, (pos | neg) & termVariables, VARIABLES);
    store<u64>(CLAUSES + SET_BYTES * clause, 0, STATES);
    pairs += popcnt(compatible);
  }
  return i32(pairs);
}

/**
 * Comes before `includeExclude`. Returns how many terms there would be if the pairs that clash were spread at random: for m
 * clauses, C(m, k) q^(k(k - 1) / 2), summed over k.
 */
export function expectedTerms(alive: u64, free: u64): f32 {
  chooseAside(alive, free);
  const m = i32(popcnt(termClauses));
  const q = f32(findCompatible(free) << 1) / f32(m * (m - 1) + 1);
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

function addToStates(clauses: u64, bits: u64): void {
  for (let rest = clauses & termClauses; rest !== 0; rest &= rest - 1) {
    const clause = CLAUSES + SET_BYTES * i32(ctz(rest));
    store<u64>(clause, load<u64>(clause, STATES) | bits, STATES);
  }
}

/** Notes for each clause what falsifying it does to those set aside. Returns their states before anything is assigned. */
function findStates(free: u64): u64 {
  // An unused byte is a satisfied clause with no variables.
  let states = u64.MAX_VALUE;
  for (let rest = asideClauses, shift: u64 = 0; rest !== 0; rest &= rest - 1, shift += 8) {
    const clause = i32(ctz(rest));
    const satisfied = SATISFIED << shift;
    states ^= satisfied;
    for (let left = variablesIn(clause, free), bit = u64(1) << shift; left !== 0; left &= left - 1, bit <<= 1) {
      const literal = 2 * i32(ctz(left)) + i32((load<u64>(LITERALS + 16 * clause, 8) >> ctz(left)) & 1);
      inline.always(addToStates(holdersOf(literal), bit));
      inline.always(addToStates(holdersOf(literal ^ 1), bit | satisfied));
      states ^= bit;
    }
  }
  return states;
}

function waysToSatisfy(states: u64): u64 {
  const first = u64(load<u16>(WAYS + 2 * u32(states & 0xffff)));
  const second = u64(load<u16>(WAYS + 2 * (u32(states) >> 16)));
  return first * second * u64(load<u16>(WAYS + 2 * u32((states >> 32) & 0xffff)));
}

function enqueue(at: usize, candidates: u64, variables: u64, states: u64): usize {
  store<u64>(at, candidates);
  store<u64>(at, variables, VARIABLES);
  store<u64>(at, states, STATES);
  return at + SET_BYTES * i32(candidates !== 0);
}

/** The sets are taken from a queue, a term each, so that the loop has no branch that depends on them. */
export function includeExclude(free: u64): u64 {
  const all = u64(1) << popcnt(termVariables);
  const untouched = findStates(free);
  let sum = all * waysToSatisfy(untouched);
  let end = enqueue(QUEUE, termClauses, 0, untouched);
  for (let set = QUEUE; set < end; set += SET_BYTES) {
    if (end > QUEUE + SET_BYTES * MOST_TERMS) return TOO_MANY;
    const candidates = load<u64>(set);
    const variables = load<u64>(set, VARIABLES);
    const states = load<u64>(set, STATES);
    const clause = CLAUSES + SET_BYTES * i32(ctz(candidates));
    const joined = (variables | load<u64>(clause, VARIABLES)) ^ PARITY;
    const joinedStates = states | load<u64>(clause, STATES);
    const odd = u64(i64(joined) >> 63);
    sum += (((all >> popcnt(joined << 1)) ^ odd) - odd) * inline.always(waysToSatisfy(joinedStates));
    // The same set with the other candidates, and the larger set with those that suit its new clause too.
    const others = candidates & (candidates - 1);
    end = inline.always(enqueue(end, others, variables, states));
    end = inline.always(enqueue(end, others & load<u64>(clause), joined, joinedStates));
  }
  spend(i32(end - QUEUE) / SET_BYTES);
  return sum;
}
