// Exact fractions, for weights. Their size has no limit, so none passes through a double.

export interface Rational {
  numerator: bigint;
  /** Positive. */
  denominator: bigint;
}

const DIGITS = 20;

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function greatestCommonDivisor(first: bigint, second: bigint): bigint {
  let [a, b] = [magnitude(first), magnitude(second)];
  while (b > 0n) [a, b] = [b, a % b];
  return a;
}

export function lowestTerms({ numerator, denominator }: Rational): Rational {
  const divisor = greatestCommonDivisor(numerator, denominator) * (denominator < 0n ? -1n : 1n);
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

/** In scientific notation, rounded to 20 significant digits. */
export function formatRational({ numerator, denominator }: Rational): string {
  if (numerator === 0n) return "0";
  const size = magnitude(numerator);
  // Enough places for two digits more than are kept.
  const places = String(denominator).length - String(size).length + DIGITS + 2;
  const power = 10n ** BigInt(Math.abs(places));
  const scaled = places >= 0 ? (size * power) / denominator : size / (denominator * power);
  const rounded = String(scaled + 5n * 10n ** BigInt(String(scaled).length - DIGITS - 1));
  const exponent = rounded.length - 1 - places;
  const sign = numerator < 0n ? "-" : "";
  return `${sign}${rounded[0]}.${rounded.slice(1, DIGITS)}e${exponent < 0 ? "" : "+"}${exponent}`;
}

/** A decimal number's text over 10 to a power, as a double. */
export function scaledDown(text: string, exponent: number): number {
  const [digits, own = "0"] = text.toLowerCase().split("e");
  return Number(`${digits}e${Number(own) - exponent}`);
}

/** The power of 10 of a decimal number's first digit; undefined for zero. */
export function decade(text: string): number | undefined {
  const [digits, own = "0"] = text.toLowerCase().replace(/^[+-]/, "").split("e");
  const first = digits.replace(".", "").search(/[1-9]/);
  return first < 0 ? undefined : digits.split(".")[0].length - 1 - first + Number(own);
}
