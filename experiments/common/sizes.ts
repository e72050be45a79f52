import type { Cell } from "../../harness/types/experiment.ts";

/** Handing a trial to a worker and storing it. */
const OVERHEAD = 1e-4;
const FEWEST = 3;

/**
 * The rule for a default run: as many of the full run's instances as fit into `budget` seconds at the guessed cost of
 * a trial, and at least 3. The guess comes from the parameters alone, so the same instances run on every machine.
 */
export function sized(guess: number, budget: number, full: number): Pick<Cell, "cost" | "instances"> {
  const cost = guess + OVERHEAD;
  return { cost, instances: { quick: Math.min(full, Math.max(FEWEST, Math.floor(budget / cost))), full } };
}

/** from, from + step, and so on up to and including `to`, without the rounding errors of adding decimals. */
export function steps(from: number, to: number, step: number): number[] {
  return Array.from({ length: Math.floor((to - from) / step + 1e-9) + 1 }, (_, i) =>
    Number((from + i * step).toPrecision(12)),
  );
}
