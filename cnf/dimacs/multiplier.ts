// The preprocessor Arjun leaves a factor by which the count is to be multiplied. It becomes a part of the formula, over new
// variables, so that every solver and program counts it without knowing.
import { range } from "d3-array";
import { InputError } from "../errors.ts";
import { type Clause, type Formula, MAX_VARIABLES } from "../formula.ts";
import { parseRational } from "../rational.ts";

/** The clauses for an odd factor have up to a quarter of the square of its bits in literals. */
const MOST_ODD_BITS = 4096;

/** Over `bits.length` variables from `first` on, these have a model for each number from 0 up to the one in `bits`. */
function atMost(bits: string, first: number): Clause[] {
  const higherOnes: number[] = [];
  const clauses: Clause[] = [];
  for (const [i, bit] of [...bits].entries()) {
    if (bit === "1") higherOnes.push(-(first + i));
    else clauses.push([...higherOnes, -(first + i)]);
  }
  return clauses;
}

function extended(formula: Formula, added: number, clauses: Clause[]): Formula {
  const variables = formula.variables + added;
  if (variables > MAX_VARIABLES) throw new InputError(`with its factor the formula is past ${MAX_VARIABLES} variables`);
  const show = formula.show?.concat(range(formula.variables + 1, variables + 1));
  return { ...formula, variables, clauses: formula.clauses.concat(clauses), ...(show && { show }) };
}

/** `text` is a number, or 2**k. Only a weighted count can take one that is not whole. */
export function multiplied(formula: Formula, text: string): Formula {
  if (formula.dnf) throw new InputError("a DNF cannot have a factor");
  const power = /^2(?:\*\*|\^)(\d+)$/.exec(text);
  if (power) return extended(formula, Number(power[1]), []);
  const factor = parseRational(text);
  if (!factor) throw new InputError(`the factor must be a number or 2**K, not ${JSON.stringify(text.slice(0, 30))}`);
  const next = formula.variables + 1;
  if (formula.weights)
    return { ...extended(formula, 1, [[next]]), weights: { ...formula.weights, [next]: text, [-next]: "1" } };
  if (factor.denominator !== 1n || factor.numerator < 0n)
    throw new InputError(`the factor ${text.slice(0, 30)} is no natural number, and the count is not weighted`);
  if (factor.numerator === 0n) return extended(formula, 0, [[]]);
  const bits = factor.numerator.toString(2);
  const oddBits = bits.lastIndexOf("1") + 1;
  if (oddBits > MOST_ODD_BITS) throw new InputError(`the factor's odd part is past ${MOST_ODD_BITS} bits`);
  // The greatest of the numbers is the odd part less 1. Each bit of the power of 2 is a free variable.
  const greatest = oddBits > 1 ? `${bits.slice(0, oddBits - 1)}0` : "";
  return extended(formula, greatest.length + bits.length - oddBits, atMost(greatest, next));
}
