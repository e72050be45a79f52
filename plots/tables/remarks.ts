import type { Findings } from "../../harness/types/findings.ts";

export function verdictLine({ verdicts, explained }: Findings): string[] {
  const total = Object.values(verdicts).reduce((a, b) => a + b);
  const counts = Object.entries(verdicts).map(([verdict, count]) => `${verdict} ${count}`);
  const ofMisses = explained
    ? ` Of the ${verdicts.close + verdicts.differs} that miss, ${explained} are explained.`
    : "";
  return total > 0 ? [`Of ${total} number${total > 1 ? "s" : ""} compared: ${counts.join(", ")}.${ofMisses}`] : [];
}

/** What is said under the tables, a paragraph each. `beforeRuling` parts a claim from its ruling. */
export function remarks(findings: Findings, beforeRuling: string): string[] {
  return [
    ...findings.disagreements.map((line) => `SOLVERS DISAGREE: ${line}`),
    ...verdictLine(findings),
    ...findings.notes,
    ...findings.claims.map(
      ({ verdict, source, text, evidence }) =>
        `Claim (${source}): ${text}${beforeRuling}${verdict.toUpperCase()}: ${evidence}.`,
    ),
    ...findings.questions.map(({ text, answer }) => `Question, not scored: ${text}${beforeRuling}Answer: ${answer}.`),
  ];
}
