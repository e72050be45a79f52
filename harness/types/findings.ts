// What a run has to say: its tables, and its rulings on claims.
import type { Verdict } from "./summary.ts";
export interface Table {
  caption: string;
  /** The first group names the rows. */
  groups: { title: string; columns: string[] }[];
  rows: string[][];
}

export interface Ruling {
  verdict: "holds" | "fails" | "undecided";
  /** The numbers that it rests on. */
  evidence: string;
}

/** What a run found, in words and numbers: the content of findings.json. */
export interface Findings {
  name: string;
  title: string;
  paper: string;
  command: string;
  scored: boolean;
  tables: Table[];
  /** Of the numbers that are scored. */
  verdicts: Record<Verdict, number>;
  /** How many of those are `close` or `differs`, and have an explanation. */
  explained: number;
  computed: boolean;
  questions: { text: string; answer: string }[];
  claims: ({ source: string; text: string } & Ruling)[];
  notes: string[];
  /** Instances on which two solvers contradict each other, or one gave a wrong model. */
  disagreements: string[];
}
