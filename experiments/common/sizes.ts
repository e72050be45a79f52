import { MIN_INSTANCES } from "../../harness/estimating/tails.ts";
import type { Cell } from "../../harness/types/experiment.ts";

/** Handing a trial to a worker and storing it. */
const OVERHEAD = 1e-4;

/**
 * The rule for a default run: as many of the full run's instances as fit into `budget` seconds at the guessed cost of
 * a trial, and enough for a verdict. The guess comes from the parameters alone, so the same instances run on every machine.
 */
export function sized(
  guess: number,
  budget: number,
  full: number,
  fewest: number = MIN_INSTANCES,
): Pick<Cell, "cost" | "instances"> {
  const cost = guess + OVERHEAD;
  return { cost, instances: { quick: Math.min(full, Math.max(fewest, Math.floor(budget / cost))), full } };
}

/** from, from + step, and so on up to and including `to`, without the rounding errors of adding decimals. */
export function steps(from: number, to: number, step: number): number[] {
  return Array.from({ length: Math.floor((to - from) / step + 1e-9) + 1 }, (_, i) =>
    Number((from + i * step).toPrecision(12)),
  );
}
