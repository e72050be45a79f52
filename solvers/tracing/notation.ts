// Formulas as the papers write them.
import type { Clause } from "../../cnf/formula.ts";

export class Notation {
  /** If there is one, the numbers that come in are places along it. */
  ordering?: readonly number[];

  constructor(private readonly names: readonly string[] = []) {}

  variable(number: number): string {
    const x = this.ordering?.[Math.abs(number) - 1] ?? Math.abs(number);
    return this.names[x - 1] ?? `x${x}`;
  }

  literal(literal: number): string {
    return `${literal < 0 ? "¬" : ""}${this.variable(literal)}`;
  }

  /** The assignment that makes it true. */
  setting(literal: number): string {
    return `${this.variable(literal)} = ${literal > 0}`;
  }

  clause(clause: Clause): string {
    return `(${clause.map((literal) => this.literal(literal)).join(" ∨ ")})`;
  }

  formula(clauses: readonly Clause[]): string {
    return clauses.length === 0 ? "no clauses" : clauses.map((clause) => this.clause(clause)).join(" ");
  }
}

export function counted(count: number | bigint, noun: string): string {
  return `${count} ${noun}${Number(count) === 1 ? "" : "s"}`;
}
