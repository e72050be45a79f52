// What a run has to say: its tables, and its rulings on claims.
import type { Pooled, Verdict } from "./summary.ts";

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
  /** For an estimate that fails: how many times as wide its interval could be, and still miss. It is not stored. */
  margin?: number;
  /** Some of those by name, for sentences elsewhere to quote. */
  figures?: Record<string, number>;
}

export interface RuledClaim extends Ruling {
  source: string;
  text: string;
  /** What was made wrong on purpose, and the ruling then, which must not be `holds`. Earlier releases had no controls. */
  control?: string;
  under_control?: Ruling;
  /** What was made right on purpose, and the ruling then, which must not be `fails`. */
  positive_control?: string;
  under_positive_control?: Ruling;
  /** For a kinder reading, with the ruling on the literal claim, which comes before it. */
  after_the_fact?: true;
  literal?: Ruling["verdict"];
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
  /** The rest of the `close` and the `differs`. */
  unexplained: { close: number; differs: number };
  pooled: Pooled[];
  computed: boolean;
  questions: { text: string; answer: string }[];
  claims: RuledClaim[];
  notes: string[];
  /** Instances on which two solvers contradict each other, or one gave a wrong answer. */
  disagreements: string[];
}
