import type { Formula } from "../formula.ts";
import { nameLines } from "./names.ts";
import { questionLines } from "./question.ts";

/** A line that is neither a clause nor the header, and how many clauses came before it; -1 before the header. */
export interface Line {
  text: string;
  after: number;
}

/** DIMACS in its plainest form, with the other lines of a file back in their places. */
export function formatDimacsWith({ variables, clauses, dnf }: Formula, others: readonly Line[] = []): string {
  const lines: string[] = [];
  let next = 0;
  const catchUp = (after: number): void => {
    while (next < others.length && others[next].after <= after) lines.push(others[next++].text.replace(/^C/, "c"));
  };
  catchUp(-1);
  lines.push(`p ${dnf ? "dnf" : "cnf"} ${variables} ${clauses.length}`);
  for (const [i, clause] of clauses.entries()) {
    catchUp(i);
    lines.push(clause.length > 0 ? `${clause.join(" ")} 0` : "0");
  }
  catchUp(Infinity);
  return `${lines.join("\n")}\n`;
}

export function formatDimacs(formula: Formula, comments: readonly string[] = []): string {
  const lines = [...comments, ...nameLines(formula)]
    .flatMap((comment) => comment.split(/\r\n?|\n/))
    .map((comment) => ({ text: `c ${comment}`, after: -1 }));
  return formatDimacsWith(formula, withQuestion(formula, lines));
}

/** The lines, with the formula's type before the header and the rest of its question after it. */
export function withQuestion(formula: Formula, lines: readonly Line[]): Line[] {
  const question = questionLines(formula).map((text, i) => ({ text, after: i === 0 ? -1 : 0 }));
  return [...lines, ...question].sort((a, b) => a.after - b.after);
}
