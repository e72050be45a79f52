import type { Formula } from "../formula.ts";
export function formatDimacs({ variables, clauses, dnf }: Formula, comments: readonly string[] = []): string {
  const lines = comments.flatMap((comment) => comment.split(/\r\n?|\n/)).map((comment) => `c ${comment}`);
  lines.push(`p ${dnf ? "dnf" : "cnf"} ${variables} ${clauses.length}`);
  for (const clause of clauses) lines.push(clause.length > 0 ? `${clause.join(" ")} 0` : "0");
  return `${lines.join("\n")}\n`;
}
