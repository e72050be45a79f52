// The lines in which counters give their counts: the Model Counting Competition's, and those of older counters.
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

/** d4's `s 4`, and Cachet's `Number of solutions 4`. */
const BARE_COUNT = /^(?:s|Number of solutions:?)\s+(\S+)$/;
/** sharpSAT has its count on the line after this. */
const HEADING = "# solutions";

/** ApproxMC gives its estimate as cells times a power of two, and then in a line that looks exact. */
const HASHED_COUNT = /Number of solutions is: \d+(\*2\*\*| x 2\^)\d+/;

/** An exact number of `models`, a `weight`, or an `estimate` of either, which includes a rounded count. */
export type Count = { models?: string; weight?: string; estimate?: string };

type Stated = { value: string; line: string };

export class CountParser {
  /** It has shown itself to be a counter, so "satisfiable" alone is no answer from it. */
  isCounter: boolean = false;
  /** Two lines with different exact counts. */
  private clash?: [string, string];
  private weighted: boolean = false;
  private approximate: boolean = false;
  private afterHeading: boolean = false;
  private whole?: Stated;
  private rounded?: Stated;
  private logarithm?: Stated;

  /** A bare count does not say what it counts, so the formula decides. */
  constructor(private readonly hasWeights: boolean) {}

  read(line: string): void {
    const bare = this.afterHeading ? line : BARE_COUNT.exec(line)?.[1];
    this.afterHeading = line === HEADING;
    this.approximate ||= HASHED_COUNT.test(line);
    const [first, second, kind, ...rest] = line.split(/\s+/);
    if (bare !== undefined && DECIMAL.test(bare)) {
      this.weighted ||= this.hasWeights;
      this.take("arb", "int", bare, line);
    } else if (first === "s" && /^p?w?mc$/.test(second) && kind !== undefined && rest.length === 0) {
      this.weighted ||= second.includes("w");
      this.take("arb", "int", kind, line);
    } else if (first === "c" && second === "s") {
      this.readCompetitions(kind, rest, line);
    }
  }

  /** With the line that gave it. */
  get result(): { count: Count; line: string; clash?: [string, string] } | undefined {
    const stated = this.whole ?? this.rounded ?? this.logarithm;
    if (!stated) return undefined;
    const { value, line } = stated;
    if (this.approximate || stated === this.logarithm) return { count: { estimate: value }, line };
    if (this.weighted) return { count: { weight: value }, line };
    return this.whole ? { count: { models: value }, line, clash: this.clash } : { count: { estimate: value }, line };
  }

  private readCompetitions(kind: string | undefined, [first = "", notation, text]: string[], line: string): void {
    if (kind === "type") {
      this.isCounter = true;
      this.weighted = first.includes("w");
    } else if (kind === "log10-estimate" || kind === "neglog10-estimate") {
      const size = fromLog10(first);
      if (size !== undefined) this.logarithm = { value: kind === "log10-estimate" ? size : `-${size}`, line };
    } else if ((kind === "exact" || kind === "approx") && text !== undefined) {
      this.approximate ||= kind === "approx";
      this.take(first, notation, text, line);
    }
  }

  private take(precision: string, notation: string, text: string, line: string): void {
    const isWhole = /^\d+$/.test(text) && (notation === "int" || (precision === "arb" && notation === "frac"));
    if (isWhole && (precision === "arb" || BigInt(text) < powerOfTwo(EXACT_BITS[precision] ?? 0))) {
      const value = String(BigInt(text));
      if (this.whole && this.whole.value !== value) this.clash ??= [this.whole.line, line];
      this.whole = { value, line };
    } else {
      const value = decimalOf(notation, text);
      if (value !== undefined) this.rounded = { value, line };
    }
  }
}

/** What a study's own pattern for `models`, `weight` or `estimate` has found. A rounded number of models is an estimate. */
export function countFrom(metric: string, text: string): Count | undefined {
  if (metric === "models" && /^\d+$/.test(text)) return { models: String(BigInt(text)) };
  const value = decimalOf("", text);
  if (value === undefined) return undefined;
  return metric === "weight" ? { weight: value } : { estimate: value };
}
