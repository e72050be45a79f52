// Whether an experiment notices a fault: what it says with the fault that it does not say without.
import type { Findings } from "../../harness/types/findings.ts";
import type { Comparison, Summary } from "../../harness/types/summary.ts";

/** An experiment as `dplab exp --json` prints it. */
export type Printed = Pick<Findings, "pooled" | "claims" | "disagreements"> & {
  summary: Pick<Summary, "verdict" | "instances">[];
};

/** From the surest to the weakest. */
type Sign = "wrong answer" | "numbers" | "pool" | "claim";

/** One sampled number in a hundred misses by chance, and a run has up to 135 of them. */
const MISSES_BY_CHANCE = 2;

function misses({ verdict }: Comparison): boolean {
  return verdict === "close" || verdict === "differs";
}

function newMisses<T extends Comparison>(clean: readonly T[], faulty: readonly T[]): T[] {
  return faulty.filter((one, i) => misses(one) && !misses(clean[i] ?? {}));
}

export function signOf(clean: Printed, faulty: Printed): Sign | undefined {
  if (faulty.disagreements.length > 0) return "wrong answer";
  const numbers = newMisses(clean.summary, faulty.summary);
  const isOfExample = numbers.some(({ instances }) => instances === 1);
  if (isOfExample || numbers.length > MISSES_BY_CHANCE) return "numbers";
  if (newMisses(clean.pooled, faulty.pooled).length > 0) return "pool";
  const isOverturned = faulty.claims.some(
    ({ verdict }, i) => verdict === "fails" && clean.claims[i].verdict === "holds",
  );
  return isOverturned ? "claim" : undefined;
}
