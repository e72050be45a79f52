// The models that the command and the library give, so that both draw the same ones from a seed.
import type { Formula } from "../../cnf/formula.ts";
import { randomFor } from "../../generators/random.ts";
import { allModels, firstOf, randomModels } from "../../solvers/counting/circuit/models.ts";
import type { Context } from "../../solvers/solver.ts";

/** All of them, or with `sample` so many drawn at random. */
export function modelsOrSample(
  formula: Formula,
  context: Context,
  mostNodes: number,
  { sample, seed }: { sample?: number; seed: number },
): Iterable<number[]> {
  if (sample === undefined) return allModels(formula, context, mostNodes);
  return firstOf(randomModels(formula, context, mostNodes, randomFor(`sample ${seed}`)), sample);
}
