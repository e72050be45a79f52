// The count lines of the Model Counting Competition, and the older `s mc`.
import { powerOfTwo } from "../../cnf/formula.ts";
import { DECIMAL } from "../../cnf/options.ts";
import { formatRational } from "../../cnf/rational.ts";

/** The whole numbers that each floating-point type holds exactly are those below 2 to this power. */
const EXACT_BITS: Record<string, number> = { single: 24, double: 53, quadruple: 113 };

function fromLog10(text: string): string | undefined {
  if (/^-inf(inity)?$/i.test(text)) return "0";
  if (!DECIMAL.test(text) || Math.abs(Number(text)) > 1e15) return undefined;
  const exponent = Math.floor(Number(text));
  return `${Number((10 ** (Number(text) - exponent)).toPrecision(12))}e${exponent}`;
}

function decimalOf(notation: string, text: string): string | undefined {
  if (notation === "log10") return fromLog10(text);
  const fraction = /^(-?\d+)\/(0*[1-9]\d*)$/.exec(text);
  if (fraction) return formatRational({ numerator: BigInt(fraction[1]), denominator: BigInt(fraction[2]) });
  return DECIMAL.test(text) ? text.replace(/^\+/, "") : undefined;
}

export class Counts {
  private weighted: boolean = false;
  private approximate: boolean = false;
  private whole?: string;
  private rounded?: string;
  private logarithm?: string;

  hear(line: string): void {
    const words = line.split(/\s+/);
    if (words[0] === "s" && /^p?w?mc$/.test(words[1]) && words.length === 3) {
      this.weighted ||= words[1].includes("w");
      this.take("arb", "int", words[2]);
    }
    if (words[0] !== "c" || words[1] !== "s") return;
    const [, , kind, ...rest] = words;
    if (kind === "type") this.weighted = rest[0]?.includes("w") ?? false;
    if (kind === "log10-estimate") this.logarithm = fromLog10(rest[0] ?? "") ?? this.logarithm;
    if (kind === "neglog10-estimate") this.logarithm = fromLog10(rest[0] ?? "")?.replace(/^/, "-") ?? this.logarithm;
    if ((kind === "exact" || kind === "approx") && rest.length >= 3) {
      this.approximate ||= kind === "approx";
      this.take(rest[0], rest[1], rest[2]);
    }
  }

  /** An exact number of `models`, a `weight`, or an `estimate` of either, which includes a rounded count. */
  get metrics(): { models?: string; weight?: string; estimate?: string } {
    const value = this.whole ?? this.rounded;
    if (value === undefined) return this.logarithm === undefined ? {} : { estimate: this.logarithm };
    if (this.approximate) return { estimate: value };
    if (this.weighted) return { weight: value };
    return this.whole === undefined ? { estimate: value } : { models: this.whole };
  }

  private take(precision: string, notation: string, text: string): void {
    const isWhole = /^\d+$/.test(text) && (notation === "int" || (precision === "arb" && notation === "frac"));
    if (isWhole && (precision === "arb" || BigInt(text) < powerOfTwo(EXACT_BITS[precision] ?? 0)))
      this.whole = String(BigInt(text));
    else this.rounded = decimalOf(notation, text) ?? this.rounded;
  }
}
