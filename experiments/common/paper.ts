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

/** For a headline: that claim's figures. */
export function figuresIn(findings: Findings, words: string): Record<string, number> {
  return claimAbout(findings, words)?.figures ?? {};
}

/** For a headline: the estimate among those, with its interval, to the first decimal place in which that is over 2 units wide. */
export function estimateIn(findings: Findings, words: string): string {
  const { measured, low, high } = figuresIn(findings, words);
  const places = Math.min(2, Math.max(0, Math.ceil(Math.log10(2 / (high - low)))));
  return `${measured.toFixed(places)} (99% interval ${low.toFixed(places)} to ${high.toFixed(places)})`;
}
