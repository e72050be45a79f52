// Reads DIMACS CNF and DNF. docs/formulas.md lists what is accepted and what is refused.

import { InputError } from "../errors.ts";
import { type Clause, type Formula, MAX_VARIABLES } from "../formula.ts";
import { Tokenizer, type TokenSink } from "./tokens.ts";

export interface ReadOptions {
  /** What messages call the input. */
  name?: string;
  /** Read projected and weighted problems as plain formulas. They are refused otherwise. */
  anyProblem?: boolean;
  /** If given, faults that leave the formula a meaning are reported here, and reading goes on. */
  force?: (warning: string) => void;
}

/** How the user of a command, a study or the library would ask for what a message advises. */
export interface Advice {
  force: string;
  heap: string;
}

const NODES_HEAP = "NODE_OPTIONS=--max-old-space-size=MB";
export const ON_THE_COMMAND_LINE: Advice = { force: "--force", heap: NODES_HEAP };
export const IN_A_STUDY: Advice = { force: '"force: true" in the study', heap: "--heap MB" };
const IN_THE_LIBRARY: Advice = { force: "the option force", heap: NODES_HEAP };

export interface ReaderOptions extends ReadOptions {
  advice?: Advice;
  keepLines?: boolean;
}

/** A line that is neither a clause nor the header, and how many clauses came before it; -1 before the header. */
export interface Line {
  text: string;
  after: number;
}

export interface DimacsFile {
  formula: Formula;
  /** The comments that dplab itself wrote, without their leading "c dplab ". */
  notes: string[];
  /** With `keepLines`, all the comments. */
  lines: Line[];
  /** Why a plain count would not answer the file's question. */
  problem?: string;
}

/** What V8 needs for a clause of no literals, and for each literal. */
const [CLAUSE_BYTES, LITERAL_BYTES] = [64, 8];

export class DimacsReader implements TokenSink {
  private readonly tokens: Tokenizer = new Tokenizer(this);
  private header?: { clauses: number; dnf: boolean; line: number };
  private variables: number = 0;
  private readonly clauses: Clause[] = [];
  private readonly open: number[] = [];
  private openLength: number = 0;
  private openedOn: number = 0;
  private ended: boolean = false;
  private readonly notes: string[] = [];
  private readonly lines: Line[] = [];
  private problem?: string;
  private readonly warned: Set<string> = new Set();

  /** `memory` is how many bytes the formula may take. */
  constructor(
    private readonly options: ReaderOptions = {},
    private memory: number = Infinity,
  ) {}

  push(bytes: Uint8Array): void {
    this.tokens.push(bytes);
  }

  end(): DimacsFile {
    this.tokens.endLine();
    const { header, clauses } = this;
    if (!header) throw this.error('no "p cnf VARIABLES CLAUSES" header: this is not a DIMACS formula', 1);
    if (this.openLength > 0) {
      if (clauses.length === 0 && header.clauses > 1) throw this.error("no clause ends in 0", this.openedOn);
      this.closeClause();
    }
    if (clauses.length !== header.clauses) {
      const hint = clauses.length < header.clauses ? "; is it cut off?" : "";
      const cause = `the header declares ${header.clauses} clauses, but the file has ${clauses.length}${hint}`;
      this.fault("clauses", cause, "reads the clauses that are there", header.line);
    }
    return {
      formula: { variables: this.variables, clauses, ...(header.dnf && { dnf: true }) },
      notes: this.notes,
      lines: this.lines,
      problem: this.problem,
    };
  }

  number(literal: number): void {
    if (!this.header) throw this.error('a clause comes before the "p cnf VARIABLES CLAUSES" header');
    if (this.ended) {
      if (literal !== 0) throw this.error('a clause comes after the "%" that ends the formula');
    } else if (literal === 0) {
      this.closeClause();
    } else {
      if (Math.abs(literal) > this.variables) this.widen(literal);
      if (this.openLength === 0) this.openedOn = this.tokens.line;
      this.open[this.openLength++] = literal;
      if (this.openLength > 2 * MAX_VARIABLES) throw this.error("this clause never ends in 0", this.openedOn);
    }
  }

  text(line: string): void {
    const words = line.trim().toLowerCase().split(/\s+/);
    if (words[0] === "%" && this.header) this.ended = true;
    else if (words[0] === "p") this.readHeader(words);
    else if (words[0].startsWith("c")) this.readComment(line, words.join(" "));
    else this.stray(line.split(/\s/)[0]);
  }

  stray(word: string): never {
    const shown = JSON.stringify(word.slice(0, 30));
    if (this.header) throw this.error(`stray token ${shown} where a literal should be`);
    throw this.error(`${shown} stands where the "p cnf" header should be: this is not a DIMACS formula`);
  }

  private readHeader(words: string[]): void {
    if (this.header) throw this.error(`a second header; the first is on line ${this.header.line}`);
    const match = /^p (cnf|dnf) (\d+) (\d+)( \d+)?( c( .*)?)?$/.exec(words.join(" "));
    if (!match)
      throw this.error(`the header must read "p cnf VARIABLES CLAUSES", not ${JSON.stringify(words.join(" "))}`);
    this.header = { clauses: Number(match[3]), dnf: match[1] === "dnf", line: this.tokens.line };
    this.setVariables(Number(match[2]));
    if (match[4]) this.otherProblem("a projected count (the header's third number)");
  }

  private readComment(line: string, words: string): void {
    if (this.options.keepLines) this.lines.push({ text: line, after: this.header ? this.clauses.length : -1 });
    if (line.startsWith("c dplab ")) this.notes.push(line.slice("c dplab ".length).trim());
    else if (/^c (p show\b|ind( -?\d+)+$)/.test(words)) this.otherProblem("a projected count");
    else if (/^c p weight\b/.test(words)) this.otherProblem("a weighted count");
    else if (/^c t (?!mc$)\S+$/.test(words)) this.otherProblem(`a problem of type ${JSON.stringify(words.slice(4))}`);
  }

  private otherProblem(what: string): void {
    const cause = `the file asks for ${what}, and dplab counts only plain models`;
    this.problem ??= this.error(cause).message;
    if (!this.options.anyProblem) this.fault("problem", cause, "gives the plain count");
  }

  private widen(literal: number): void {
    const cause = `literal ${literal} is above the header's ${this.variables} variables`;
    this.fault("variables", cause, "counts up to the highest variable");
    this.setVariables(Math.abs(literal));
  }

  private setVariables(variables: number): void {
    if (variables > MAX_VARIABLES) throw this.error(`${variables} variables are past the limit of ${MAX_VARIABLES}`);
    this.variables = variables;
  }

  private closeClause(): void {
    this.memory -= CLAUSE_BYTES + LITERAL_BYTES * this.openLength;
    if (this.memory < 0) {
      throw this.error(`the formula does not fit in Node's heap; raise it with ${this.advice.heap}`);
    }
    this.clauses.push(this.open.slice(0, this.openLength));
    this.openLength = 0;
  }

  private fault(kind: string, cause: string, remedy: string, line?: number): void {
    const error = this.error(`${cause} (${this.advice.force} ${remedy})`, line);
    if (!this.options.force) throw error;
    if (!this.warned.has(kind)) this.options.force(error.message);
    this.warned.add(kind);
  }

  private get advice(): Advice {
    return this.options.advice ?? IN_THE_LIBRARY;
  }

  private error(cause: string, line: number = this.tokens.line): InputError {
    return new InputError(`${this.options.name ?? "input"}:${line}: ${cause}`);
  }
}

export function parseDimacs(text: string, options?: ReadOptions): Formula {
  const reader = new DimacsReader(options);
  reader.push(new TextEncoder().encode(text));
  return reader.end().formula;
}
