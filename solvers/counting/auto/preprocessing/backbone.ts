// The backbone: the literals that are true in every model (Janota, Lynce and Marques-Silva, 2015, their iterative
// algorithm). Each literal of a first model is a candidate, until a model without it turns up or none can.
import type { Cdcl } from "../../../search/cdcl/cdcl.ts";

/** Ticks for one candidate and for all. Where the oracle is slow, the search will learn as much by itself. */
const [TICKS_EACH, TICKS_IN_ALL] = [2e6, 4e7];
const MOST_UNDECIDED = 8;

/** Each model is a pass over all the variables, and that costs more once they no longer fit the processor's cache. */
const CACHED_VARIABLES = 10_000;

/** The solver must just have found a model. What is proved ends up assigned at level 0 of its engine. */
export function findBackbone(solver: Cdcl): void {
  const { engine, phase } = solver;
  const first = phase.slice();
  const isCandidate = new Uint8Array(engine.variables + 1).fill(1);
  let undecided = 0;
  const end = engine.ticks + TICKS_IN_ALL;
  for (let variable = 1; variable <= engine.variables && engine.ticks < end; variable++) {
    if (!isCandidate[variable] || engine.value[2 * variable] !== 0) continue;
    // A model that differs from the first in many candidates rules them all out at once.
    for (let other = variable; other <= engine.variables; other++)
      if (isCandidate[other]) phase[other] = first[other] ^ 1;
    engine.ticks += engine.variables * Math.ceil(engine.variables / CACHED_VARIABLES);
    const found = solver.solve([2 * variable + (first[variable] ^ 1)], engine.ticks + TICKS_EACH);
    if (found === undefined && ++undecided === MOST_UNDECIDED) return;
    if (!found) continue;
    for (let other = variable; other <= engine.variables; other++)
      if (phase[other] !== first[other]) isCandidate[other] = 0;
  }
}
