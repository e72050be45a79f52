// The models of a pack.
//
// The count does not depend on where CDP hands over to inclusion-exclusion, though its calls do. The leaves of the paper's
// tree, with five clauses or fewer, share most of their terms. So this switches to inclusion-exclusion much earlier, wherever few sets of
// clauses are free of opposite literals, and sweep.ts walks the paper's tree only to count its calls.
import { spend } from "./counters";
import { LENGTHS } from "./memory";
import { holdersOf, shorten, splitVariable, unitLiteral } from "./pack";
import { expectedTerms, includeExclude, TOO_MANY } from "./terms";

/** Inclusion-exclusion is tried where about this many terms are expected. */
const EXPECTED_TERMS: f32 = 2000;
/** Depth -> clause lengths. */
const STACK: usize = memory.data(65 * 64, 64);

/** The calls that this way of counting has made. */
export let ownCalls: u64 = 0;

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
  const worthwhile = min(EXPECTED_TERMS, f32(u64(1) << popcnt(free)) / 32);
  if (expectedTerms(alive, free) <= worthwhile) {
    const models = includeExclude(free);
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
