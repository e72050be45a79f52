// Papers on random CNF go by clauses per variable, so `ratio` may stand in for m.
import { InputError } from "../cnf/errors.ts";
import { type Option, readValue } from "../cnf/options.ts";
import type { Generator } from "./generator.ts";

export const RATIO: Option<number> = { kind: "number", help: "clauses per variable, in place of m", min: 0, max: 1e7 };

export function takesRatio({ parameters }: Generator): boolean {
  return "n" in parameters && "m" in parameters;
}

/** The same parameters, with m in the place of any ratio. */
export function withClauses<T>({ ratio, ...given }: Record<string, T>): Record<string, T | number> {
  if (ratio === undefined) return given;
  if (given.m !== undefined) throw new InputError("give either m or ratio");
  const clausesPerVariable = Number(readValue("ratio", RATIO, ratio));
  if (given.n === undefined) throw new InputError("ratio is m / n, so it needs n");
  // The product is cut short first, so that 4.35 * 50 is a half, and not just below it.
  return { ...given, m: Math.round(Number((clausesPerVariable * Number(given.n)).toPrecision(12))) };
}
