import type { Findings, RuledClaim } from "../../harness/types/findings.ts";

export function verdictLine({ verdicts, explained }: Findings): string[] {
  const total = Object.values(verdicts).reduce((a, b) => a + b);
  const counts = Object.entries(verdicts).map(([verdict, count]) => `${verdict} ${count}`);
  const ofMisses = explained
    ? ` Of the ${verdicts.close + verdicts.differs} that miss, ${explained} are explained.`
    : "";
  return total > 0 ? [`Of ${total} number${total > 1 ? "s" : ""} compared: ${counts.join(", ")}.${ofMisses}`] : [];
}

/** What comes before a claim's text. */
export function claimHeading({ source, after_the_fact, literal }: RuledClaim): string {
  if (!after_the_fact) return `Claim (${source})`;
  return `Kinder reading (${source}), chosen after the fact; the literal claim ${literal === "undecided" ? "is undecided" : literal}`;
}

const UNDER_CONTROL = { fails: "Then the claim fails", undecided: "Then it is undecided", holds: "IT HOLDS EVEN THEN" };

const UNDER_POSITIVE = {
  holds: "Then the claim holds",
  undecided: "Then it is undecided",
  fails: "IT FAILS EVEN THEN",
};

/** What a claim was shown to reject, and to accept. */
export function controlLine({
  control,
  under_control,
  positive_control,
  under_positive_control,
}: RuledClaim): string[] {
  const lines = under_control ? [`Control: ${control} ${UNDER_CONTROL[under_control.verdict]}.`] : [];
  if (under_positive_control)
    lines.push(`Positive control: ${positive_control} ${UNDER_POSITIVE[under_positive_control.verdict]}.`);
  return lines;
}

/** What is said under the tables, a paragraph each. `beforeRuling` parts a claim from its ruling. */
export function remarks(findings: Findings, beforeRuling: string): string[] {
  return [
    ...findings.disagreements.map((line) => `SOLVERS DISAGREE: ${line}`),
    ...verdictLine(findings),
    ...findings.notes,
    ...findings.claims.map((claim) =>
      [
        `${claimHeading(claim)}: ${claim.text}`,
        `${claim.verdict.toUpperCase()}: ${claim.evidence}.`,
        ...controlLine(claim),
      ].join(beforeRuling),
    ),
    ...findings.questions.map(({ text, answer }) => `Question, not scored: ${text}${beforeRuling}Answer: ${answer}.`),
  ];
}
