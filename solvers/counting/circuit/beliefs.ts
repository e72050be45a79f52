// Every variable's belief, from one pass up the circuit and one down (Darwiche, "A differential approach to inference in
// Bayesian networks", 2003).
import { InputError } from "../../../cnf/errors.ts";
import { type Clause, type Formula, variablesOf } from "../../../cnf/formula.ts";
import { formatRational, lowestTerms, type Rational } from "../../../cnf/rational.ts";
import type { Context } from "../../solver.ts";
import { AND, FREE, OR } from "./circuit.ts";
import { type Compiled, compile, weigh } from "./compile.ts";

interface Belief {
  variable: number;
  name?: string;
  /** Exactly, as a fraction in lowest terms. */
  belief: string;
  decimal: number;
}

export interface Beliefs {
  beliefs: Belief[];
  /** The variables that are true in every model, and in none. A model that weighs nothing does not count. */
  always: number[];
  never: number[];
}

export function beliefFrom(share: Rational): Pick<Belief, "belief" | "decimal"> {
  const lowest = lowestTerms(share);
  return { belief: `${lowest.numerator}/${lowest.denominator}`, decimal: Number(formatRational(lowest)) };
}

/** For each factor, `outside` times all the others. It does not divide, since one may be 0. */
function timesOthers(outside: bigint, factors: readonly bigint[]): bigint[] {
  const products: bigint[] = [];
  for (let [i, before] = [0, outside]; i < factors.length; before *= factors[i++]) products.push(before);
  for (let [i, after] = [factors.length - 1, 1n]; i >= 0; after *= factors[i--]) products[i] *= after;
  return products;
}

/** The weight of all the models, and by variable that of those in which it is true. */
function weightsIfTrue(compiled: Compiled): [total: bigint, ifTrue: bigint[]] {
  const { circuit, root, variables, removals } = compiled;
  const values = weigh(compiled);
  // By node: the weight of the ways to extend one of its models to one of the root.
  const outside = new Array<bigint>(root + 1).fill(0n);
  const ifTrue = new Array<bigint>(variables + 1).fill(0n);
  outside[root] = 1n;
  for (let node = root; node >= 0; node--) {
    if (outside[node] === 0n) continue;
    const [kind, items] = [circuit.kindOf(node), circuit.itemsOf(node)];
    if (kind === OR) for (const child of items) outside[child] += outside[node];
    else if (kind === AND) {
      const shares = timesOthers(
        outside[node],
        Array.from(items, (child) => values[child]),
      );
      for (const [i, child] of items.entries()) outside[child] += shares[i];
    } else {
      const weight = (outside[node] * values[node]) / (kind === FREE ? 2n : 1n);
      for (const literal of items) if (literal > 0) ifTrue[literal] += weight;
    }
    outside[node] = 0n;
  }
  for (const removal of removals) {
    if (removal.kind === "same")
      ifTrue[removal.variable] = removal.as > 0 ? ifTrue[removal.as] : values[root] - ifTrue[-removal.as];
  }
  return [values[root], ifTrue];
}

export function demandShown({ show, names }: Formula, clauses: readonly Clause[], what: string): void {
  const isShown = show && new Set(show);
  const hidden = isShown && variablesOf(clauses).find((variable) => !isShown.has(variable));
  if (hidden)
    throw new InputError(`the ${what} is about variable ${names?.[hidden] ?? hidden}, which the file does not show`);
}

export function beliefsIn(formula: Formula, evidence: readonly Clause[], context: Context, mostNodes: number): Beliefs {
  demandShown(formula, evidence, "evidence");
  const compiled = compile({ ...formula, clauses: formula.clauses.concat(evidence) }, context, mostNodes, true);
  const [total, ifTrue] = weightsIfTrue(compiled);
  if (total === 0n || compiled.isWeightless) {
    const subject = evidence.length > 0 ? "with this evidence the formula" : "the formula";
    throw new InputError(`${subject} has no ${formula.weights ? "weight" : "models"}, so no belief is defined`);
  }
  const beliefs = compiled.shown.map((variable) => {
    const name = formula.names?.[variable];
    return { variable, ...(name && { name }), ...beliefFrom({ numerator: ifTrue[variable], denominator: total }) };
  });
  // Negative weights can cancel, and so give a belief of 0 or 1 to a variable that has both values.
  const sizes = new Map(Array.from(compiled.weights, ([literal, weight]) => [literal, weight < 0n ? -weight : weight]));
  const canCancel = [...compiled.weights.values()].some((weight) => weight < 0n);
  const [all, some] = canCancel ? weightsIfTrue({ ...compiled, weights: sizes }) : [total, ifTrue];
  return {
    beliefs,
    always: compiled.shown.filter((x) => some[x] === all),
    never: compiled.shown.filter((x) => some[x] === 0n),
  };
}
