// Numbers and lists, as sentences give them.
import type { Value } from "../../cnf/options.ts";
import type { Estimate } from "../types/summary.ts";

/** A number for reading: whole from 100 up, and otherwise to three digits. */
export function shown(value: Value | undefined): string {
  if (typeof value !== "number") return String(value ?? "");
  if (!Number.isFinite(value)) return "unbounded";
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return value.toExponential(2);
  return String(Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3)));
}

export function withBand({ measured, low, high }: Estimate): string {
  return `${shown(measured)}${low < high ? ` (${shown(low)} to ${shown(high)})` : ""}`;
}

/** The first few of a list, and how many more there are. */
export function someOf(names: readonly string[], most: number = 10, between: string = ", "): string {
  return names.slice(0, most).join(between) + (names.length > most ? `${between}and ${names.length - most} more` : "");
}
