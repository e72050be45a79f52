// A paper, as its folder's index.ts gives it.
import type { Experiment } from "../../harness/types/experiment.ts";
import type { Findings } from "../../harness/types/findings.ts";
import type { PaperSummary } from "../../plots/report/types.ts";

export interface Paper extends PaperSummary {
  experiments: Experiment[];
}

export function mostlyAgrees({ verdicts }: Findings): boolean {
  return verdicts.agrees > 4 * (verdicts.close + verdicts.differs + verdicts.undecided);
}

export function isMostlyExplained({ verdicts, explained }: Findings): boolean {
  return explained > (verdicts.close + verdicts.differs) / 2;
}

export function ruled({ claims }: Findings, verdict: string): number {
  return claims.filter((claim) => claim.verdict === verdict).length;
}
