// From estimates to a ruling, for the papers' claims and those of studies alike. A claim holds if the whole 99% interval
// is on its side, fails if the whole interval is on the other, and is otherwise undecided.
import { greatest } from "d3-array";
import { mayBeHighest } from "../estimating/combine.ts";
import { MIN_INSTANCES } from "../estimating/tails.ts";
import type { Ruling } from "../types/findings.ts";
import type { Estimate, Summary } from "../types/summary.ts";
import { withBand } from "./wording.ts";

/** Thrown by a claim or question that lacks the cells or the instances that it needs. */
export class NotEnoughData extends Error {}

export function demand(instances: number): void {
  if (instances < MIN_INSTANCES) throw new NotEnoughData(`it needs ${MIN_INSTANCES} instances, and has ${instances}`);
}

/** The estimate, provided that there is one and that it may decide something. */
export function trusted<T extends Estimate & { isTrusted: boolean }>(estimate: T | undefined): T {
  if (!estimate?.isTrusted) throw new NotEnoughData(estimate?.caveat ?? "no trial has a value");
  return estimate;
}

/** An interval that reaches a bound is on neither side of it, so a tie decides nothing. */
export function judge({ measured, low, high }: Estimate, least: number, most: number): Omit<Ruling, "evidence"> {
  if (high < least) return { verdict: "fails", margin: (least - measured) / (high - measured) };
  if (low > most) return { verdict: "fails", margin: (measured - most) / (measured - low) };
  const isInside = (low > least || least === -Infinity) && (high < most || most === Infinity);
  return { verdict: isInside ? "holds" : "undecided" };
}

export function between(what: string, estimate: Estimate, least: number, most: number): Ruling {
  const ruling = judge(estimate, least, most);
  const why = ruling.verdict === "undecided" && estimate.caveat ? `, as ${estimate.caveat}` : "";
  return { ...ruling, evidence: `${what} ${withBand(estimate)}${why}` };
}

export function above(what: string, estimate: Estimate, least: number): Ruling {
  return between(what, estimate, least, Infinity);
}

export function below(what: string, estimate: Estimate, most: number): Ruling {
  return between(what, estimate, -Infinity, most);
}

/** For what needs no statistics. */
export function fact(holds: boolean, evidence: string): Ruling {
  return { verdict: holds ? "holds" : "fails", evidence };
}

/** The end of a 99% interval, in deviations of a normal distribution. */
const Z = 2.576;

/**
 * Of many parts that are all true, one may well miss by chance. So a part refutes the claim only if it still misses with
 * its interval widened for their number: by a little more than Bonferroni's rule asks of a normal error.
 */
export function allOf(parts: readonly Ruling[]): Ruling {
  const evidence = parts.map((part) => part.evidence).join("; ");
  if (parts.every(({ verdict }) => verdict === "holds")) return { verdict: "holds", evidence };
  const misses = parts.filter(({ verdict }) => verdict === "fails");
  if (misses.length === 0) return { verdict: "undecided", evidence };
  const widening = Math.sqrt(1 + (2 * Math.log(parts.length)) / Z ** 2);
  const margin = Math.max(...misses.map(({ margin = Infinity }) => margin)) / widening;
  if (margin > 1) return { verdict: "fails", evidence, margin };
  return { verdict: "undecided", evidence: `${evidence}; among ${parts.length} parts, so slight a miss may be chance` };
}

export function peakOf(rows: readonly Summary[]): Summary {
  return greatest(rows, (row) => row.measured) as Summary;
}

/** Whether the highest of the cells lies in a range of `key`, ends included. The rows are in order of that. */
export function peaksWithin(what: string, rows: readonly Summary[], key: string, least: number, most: number): Ruling {
  const { first, last } = mayBeHighest(rows);
  const [measured, low, high] = [peakOf(rows), rows[first], rows[last]].map(({ at }) => Number(at[key]));
  // A cell at an end of the range is in it, and no tie.
  const slack = 1e-9 * (most - least);
  const { verdict } = judge({ measured, low, high }, least - slack, most + slack);
  return { verdict, evidence: `${what} at ${key} = ${withBand({ measured, low, high })}` };
}
