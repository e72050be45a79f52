import { named } from "../cnf/errors.ts";
import type { Formula } from "../cnf/formula.ts";
import { integer, looseValues, type Option, readValues, type Values } from "../cnf/options.ts";
import { example, ladder, parity } from "./examples.ts";
import type { Generator } from "./generator.ts";
import { horn } from "./horn.ts";
import { kmTree } from "./km-tree.ts";
import { literalProbability } from "./literal-probability.ts";
import { mixed } from "./mixed.ts";
import { planted } from "./planted.ts";
import { randomFor } from "./random.ts";
import { takesRatio, withClauses } from "./ratio.ts";
import { colouring } from "./structured/colouring.ts";
import { pigeonhole } from "./structured/pigeonhole.ts";
import { tseitin } from "./structured/tseitin.ts";
import { chain, hardChain, tree } from "./subtheories.ts";
import { uniform } from "./uniform.ts";

export const generators: readonly Generator[] = [
  literalProbability,
  uniform,
  mixed,
  horn,
  chain,
  hardChain,
  tree,
  kmTree,
  planted,
  colouring,
  tseitin,
  pigeonhole,
  ladder,
  parity,
  example,
];

export const DEFAULT_SEED: number = 1;

function resolved(generator: string | Generator): Generator {
  return typeof generator === "string" ? named("generator", generators, generator) : generator;
}

/** Checks a generator's parameters and fills in the defaults. */
export function readParameters(which: string | Generator, given: Record<string, unknown>): Values {
  const generator = resolved(which);
  const parameters = generator.anyParameters
    ? looseValues(given)
    : readValues(generator.name, generator.parameters, takesRatio(generator) ? withClauses(given) : given);
  generator.check?.(parameters);
  return parameters;
}

/** Everything that an instance depends on. The parameters are those that `readParameters` returns. */
export function instanceName(generator: string, parameters: Values, seed: number, index: number): string {
  return [seed, index, generator, ...Object.values(parameters)].join(" ");
}

/** The instance, from parameters that are already checked. */
export function instanceOf(which: string | Generator, parameters: Values, seed: number, index: number): Formula {
  const { name, generate } = resolved(which);
  return generate(parameters, randomFor(instanceName(name, parameters, seed, index)));
}

export const SEED: Option<number> = integer("the seed", 0, Number.MAX_SAFE_INTEGER, DEFAULT_SEED);
export const INDEX: Option<number> = integer("which instance, as in trials.csv", 0, 2 ** 40, 0);
