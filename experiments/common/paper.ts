// A paper, as its folder's index.ts gives it.
import { shown } from "../../harness/statistics/wording.ts";
import type { Experiment } from "../../harness/types/experiment.ts";
import type { Findings, RuledClaim } from "../../harness/types/findings.ts";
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

/** The claim or kinder reading whose text has these words. */
function claimAbout({ claims }: Findings, words: string): RuledClaim | undefined {
  return claims.find(({ text }) => text.includes(words));
}

/** For a headline: whether that claim has this ruling. */
export function isRuled(words: string, verdict: RuledClaim["verdict"]): (findings: Findings) => boolean {
  return (findings) => claimAbout(findings, words)?.verdict === verdict;
}

/** For a headline: one of that claim's figures, as it is printed. */
export function figureIn(findings: Findings, words: string, name: string): string {
  return shown(claimAbout(findings, words)?.figures?.[name]);
}
