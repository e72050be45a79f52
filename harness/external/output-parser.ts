// What a solver's output and its way of ending say. docs/external.md lists the rules.

import { constants } from "node:os";
import { stripVTControlCharacters } from "node:util";
import type { Formula } from "../../cnf/formula.ts";
import { DECIMAL, type Values } from "../../cnf/options.ts";
import { decade } from "../../cnf/rational.ts";
import type { Status } from "../trials/trial.ts";
import { isReserved } from "../trials/trial.ts";
import { Counts } from "./counts.ts";
import type { Ran } from "./program.ts";

const SATISFIABLE = /^(s\s+)?SAT(ISFIABLE)?$/;
const UNSATISFIABLE = /^(s\s+)?UNSAT(ISFIABLE)?$/;
const GIVING_UP = /^([sc]\s+)?(UNKNOWN|INDET(ERMINATE)?|TIMEOUT|TIME LIMIT|MEMOUT|UNSUPPORTED)$/i;
const COUNTER = /^c\s+o\s+([a-z][\w.-]{0,60})\s*[:=\s]\s*(\S+)$/i;
/** clasp exits with 30 when it has found a model and searched everything. */
const BY_EXIT_CODE = new Map([
  [10, true],
  [20, false],
  [30, true],
]);
/** The `timeout` command's, when it has stopped what it ran. */
const STOPPED_BY_WRAPPER = 124;
/** So that a log of `c o` lines cannot make a table of a thousand columns. */
const MOST_COUNTERS = 100;

export interface Expected {
  formula: Formula;
  /** Its models may give only the variables that are shown. */
  projected: boolean;
  patterns: Record<string, string>;
  /** Column names that a counter may not take. */
  taken: readonly string[];
}

export interface Heard {
  status: Status;
  metrics: Values;
  error?: string;
}

export class Hearing {
  private readonly counts: Counts = new Counts();
  private readonly counters: Map<string, number> = new Map();
  private readonly patterns: [string, RegExp][];
  /** The first answer that it printed. */
  private said?: boolean;
  private gaveUp: boolean = false;
  /** It has said that no further model exists. */
  private exhausted: boolean = false;
  private contradicts: boolean = false;
  /** A model whose final 0 has not come yet. */
  private open?: number[];
  /** MiniSat's result file has "SAT", and then a model with no `v`. */
  private afterBareSat: boolean = false;
  private models: number = 0;
  private wrongModel: boolean = false;

  constructor(private readonly expected: Expected) {
    this.patterns = Object.entries(expected.patterns).map(([name, pattern]) => [name, new RegExp(pattern)]);
  }

  hear(raw: string, stream: "stdout" | "stderr"): void {
    const line = stripVTControlCharacters(raw).trim();
    this.hearCounters(raw, line);
    if (stream === "stderr") return;
    if (/^v(\s|$)/.test(line)) this.hearLiterals(line.slice(1));
    else if (this.afterBareSat && /^-?\d/.test(line)) this.hearLiterals(line);
    else this.hearAnswer(line);
  }

  conclude({ code, signal, stoppedBy }: Ran): Heard {
    const counters = Object.fromEntries(this.counters);
    const without = (status: Status, error?: string): Heard => ({ status, metrics: counters, error });
    if (stoppedBy) return without(stoppedBy);
    // A shell passes on the death of what it ran as 128 plus the signal.
    const death = signal ?? Object.entries(constants.signals).find(([, number]) => 128 + number === code)?.[0];
    if (death) return without("crashed", `it died of ${death}`);

    const count = this.counts.metrics;
    const byCode = BY_EXIT_CODE.get(code ?? 0);
    const answer = this.said ?? satisfiableBy(count) ?? (this.models > 0 ? true : this.gaveUp ? undefined : byCode);
    const counted = Object.keys(count).length > 0;
    if (answer === undefined && !counted && (code === 0 || code === STOPPED_BY_WRAPPER || this.gaveUp))
      return without("unknown");
    if (code !== 0 && byCode === undefined) return without("crashed", `it ended with code ${code}`);
    const endsAList = answer === true && this.exhausted;
    if (this.contradicts || (byCode !== undefined && answer !== undefined && byCode !== answer && !endsAList))
      return without("crashed", `it gave both answers, and ended with code ${code}`);
    if (answer && this.wrongModel) return without("wrong_model", "its model does not satisfy the formula");
    if (answer && this.open && this.models === 0 && !this.isModel(this.open))
      return without("crashed", "its model is cut off");
    return { status: "ok", metrics: { ...count, ...(answer !== undefined && { satisfiable: answer }), ...counters } };
  }

  private hearAnswer(line: string): void {
    this.afterBareSat = line === "SAT";
    const solutions = /^s\s+SOLUTIONS\s+(\d+)$/.exec(line)?.[1];
    if (SATISFIABLE.test(line)) {
      this.contradicts ||= this.said === false;
      this.said ??= true;
    } else if (UNSATISFIABLE.test(line) || solutions !== undefined) {
      // After a model, this only ends the list of them.
      this.said ??= this.models > 0 || Number(solutions) > 0;
      this.exhausted = true;
    } else if (GIVING_UP.test(line)) {
      this.gaveUp = true;
    } else {
      this.counts.hear(line);
    }
  }

  private hearLiterals(text: string): void {
    const words = text.split(/\s+/).filter((word) => word !== "");
    // Other competitions write models in other ways, which are not read.
    if (!words.every((word) => /^(0|[+-]?[1-9]\d*)$/.test(word))) return;
    for (const literal of words.map(Number)) {
      this.open ??= [];
      if (literal !== 0) {
        this.open.push(literal);
        continue;
      }
      if (this.open.length > 0 || this.said !== undefined) {
        this.wrongModel ||= !this.isModel(this.open);
        this.models++;
      }
      this.open = undefined;
    }
  }

  /** The competition's rules let a model leave out the variables that do not matter. */
  private isModel(literals: readonly number[]): boolean {
    const { formula, projected } = this.expected;
    if (formula.dnf) return true;
    const given = new Set(literals);
    const holds = (literal: number, clause: readonly number[]): boolean =>
      given.has(literal) || (projected ? !given.has(-literal) : clause.includes(-literal));
    const consistent = literals.every((literal) => !given.has(-literal));
    return consistent && formula.clauses.every((clause) => clause.some((literal) => holds(literal, clause)));
  }

  /** Of a counter that is printed more than once, the last value stands. */
  private hearCounters(raw: string, line: string): void {
    const isNumber = (text: string | undefined): boolean => DECIMAL.test(text ?? "") && Number.isFinite(Number(text));
    for (const [name, pattern] of this.patterns) {
      const text = pattern.exec(raw)?.[1]?.replace(/,(?=\d{3}\b)/g, "");
      if (isNumber(text)) this.counters.set(name, Number(text));
    }
    const [, word, text] = COUNTER.exec(line) ?? [];
    if (!isNumber(text) || Object.hasOwn(this.expected.patterns, word)) return;
    const name = isReserved(word) || this.expected.taken.includes(word) ? `reported_${word}` : word;
    if (this.counters.has(name) || this.counters.size < MOST_COUNTERS) this.counters.set(name, Number(text));
  }
}

/** A weight or an estimate of zero says nothing: there may be models all the same. */
function satisfiableBy({ models, weight, estimate }: Counts["metrics"]): boolean | undefined {
  if (models !== undefined) return models !== "0";
  return decade(weight ?? estimate ?? "0") === undefined ? undefined : true;
}
