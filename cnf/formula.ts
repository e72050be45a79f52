import { InputError } from "./errors.ts";

/** A set of literals, numbered as in DIMACS: v is variable v, and -v its negation. */
export type Clause = readonly number[];

export interface Formula {
  /** The variables are 1 to this number, whether or not they occur. Models are counted over all of them. */
  readonly variables: number;
  readonly clauses: readonly Clause[];
  /** If set, `clauses` are the terms of a disjunction. */
  readonly dnf?: boolean;
  /** For a projected count: it is of the assignments to these variables that extend to a model. */
  readonly show?: readonly number[];
  /**
   * For a weighted count, by literal: a number, or the text of a decimal or a fraction. A variable without weights has 1
   * for both its literals. With one weight W, from 0 to 1, the opposite literal has 1 - W.
   */
  readonly weights?: Readonly<Record<number, number | string>>;
  /** By variable, for those that have one. */
  readonly names?: Readonly<Record<number, string>>;
}

/** Uniform numbers in [0, 1). */
export type Random = () => number;

export const MAX_VARIABLES: number = 10_000_000;

/** Refuses a formula that a program has put together wrongly, which a solver might otherwise miscount. */
export function checkFormula({ variables, clauses, show = [], weights = {} }: Formula): void {
  if (!Number.isInteger(variables) || variables < 0 || variables > MAX_VARIABLES) {
    throw new InputError(`a formula has 0 to ${MAX_VARIABLES} variables, not ${variables}`);
  }
  if (show.some((variable) => variable < 0)) throw new InputError("show lists variables, not negated literals");
  for (const clause of [...clauses, show, Object.keys(weights).map(Number)]) {
    for (const literal of clause) {
      if (Number.isInteger(literal) && literal !== 0 && Math.abs(literal) <= variables) continue;
      throw new InputError(`${literal} is not a literal of a formula with ${variables} variables`);
    }
  }
}

/** An array index for a literal. The opposite literal's differs in the lowest bit. */
export function code(literal: number): number {
  return literal > 0 ? 2 * literal : 1 - 2 * literal;
}

/** The inverse of `code`. */
export function literalOf(coded: number): number {
  return coded & 1 ? -(coded >> 1) : coded >> 1;
}

/** The clause in order of variable, with no literal twice. */
export function sorted(clause: Clause): Clause {
  if (clause.every((literal, i) => i === 0 || code(clause[i - 1]) < code(literal))) return clause;
  const literals = clause.toSorted((a, b) => code(a) - code(b));
  const repeats = literals.some((literal, i) => literal === literals[i + 1]);
  return repeats ? literals.filter((literal, i) => literal !== literals[i + 1]) : literals;
}

/** The clauses that can be false, each sorted: tautologies are left out. */
export function properClauses(clauses: readonly Clause[]): Clause[] {
  return clauses.map(sorted).filter((clause) => clause.every((literal, i) => i === 0 || literal !== -clause[i - 1]));
}

/** Where `join` builds a union. Most attempts meet opposite literals, and so allocate nothing. */
const scratch: number[] = [];

/**
 * The union of two proper clauses, or undefined if they hold opposite literals. With `dropLast`, the last literal of
 * each is left out, which makes this a resolution step on their highest variable.
 */
export function join(a: Clause, b: Clause, dropLast: boolean = false): number[] | undefined {
  const aEnd = a.length - Number(dropLast);
  const bEnd = b.length - Number(dropLast);
  let size = 0;
  let i = 0;
  let j = 0;
  while (i < aEnd && j < bEnd) {
    if (a[i] === -b[j]) return undefined;
    if (a[i] === b[j]) j++;
    else scratch[size++] = Math.abs(a[i]) < Math.abs(b[j]) ? a[i++] : b[j++];
  }
  while (i < aEnd) scratch[size++] = a[i++];
  while (j < bEnd) scratch[size++] = b[j++];
  return scratch.slice(0, size);
}

/** Whether `model` gives each variable one value, in order, and makes every clause true. */
export function satisfies(model: readonly number[], { variables, clauses }: Formula): boolean {
  return (
    model.length === variables &&
    model.every((literal, i) => Math.abs(literal) === i + 1) &&
    clauses.every((clause) => clause.some((literal) => model[Math.abs(literal) - 1] === literal))
  );
}

/** The clauses with each variable v replaced by `to(v)`. */
export function renamed(clauses: readonly Clause[], to: (variable: number) => number): Clause[] {
  return clauses.map((clause) => clause.map((literal) => (literal > 0 ? to(literal) : -to(-literal))));
}

/** The variables that occur, in rising order. */
export function variablesOf(clauses: readonly Clause[]): number[] {
  const all = new Int32Array(literalsIn(clauses));
  let size = 0;
  for (const clause of clauses) for (const literal of clause) all[size++] = Math.abs(literal);
  return Array.from(all.sort().filter((variable, i) => variable !== all[i - 1]));
}

/** For each variable, the indexes of the clauses in which it occurs. */
export function occurrenceLists(variables: number, clauses: readonly Clause[]): number[][] {
  const lists = Array.from({ length: variables + 1 }, (): number[] => []);
  clauses.forEach((clause, index) => {
    for (const literal of clause) lists[Math.abs(literal)].push(index);
  });
  return lists;
}

export function powerOfTwo(exponent: number): bigint {
  return 1n << BigInt(exponent);
}

export function literalsIn(clauses: readonly Clause[]): number {
  return clauses.reduce((sum, { length }) => sum + length, 0);
}
