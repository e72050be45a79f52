// Failed literals (Freeman, 1995): if propagating a literal ends in a conflict, its negation holds.

import type { Engine } from "../../../search/cdcl/engine.ts";
import { NONE } from "../../../search/propagator.ts";

const TICKS = 1e7;

/** What is found ends up assigned at level 0. Returns false if that refutes the formula. */
export function probe(engine: Engine): boolean {
  const end = engine.ticks + TICKS;
  // A literal that a sound one implies cannot fail.
  const isSound = new Uint8Array(2 * engine.variables + 2);
  for (let literal = 2; literal < isSound.length && engine.ticks < end; literal++) {
    if (isSound[literal] || engine.value[literal] !== 0) continue;
    const { size } = engine;
    engine.decide(literal);
    const fails = engine.propagate() !== NONE;
    if (!fails) for (let i = size; i < engine.size; i++) isSound[engine.trail[i]] = 1;
    engine.undo(size, 0);
    if (!fails) continue;
    engine.assign(literal ^ 1, NONE);
    if (engine.propagate() !== NONE) return false;
  }
  return true;
}
