// Dechter and Rish's chains and trees (section 6). Each subtheory is a uniform k-CNF over variables of its own. Each
// but the first is linked to an earlier one by a 2-clause: a random variable of either, with random signs.
import { InputError } from "../cnf/errors.ts";
import { type Clause, type Formula, type Random, renamed } from "../cnf/formula.ts";
import { integer, type Options } from "../cnf/options.ts";
import { clauseLength, defineGenerator, demand, demandSize, type Generator } from "./generator.ts";
import { below, signed } from "./random.ts";
import { uniformClause } from "./uniform.ts";

type Shape = { subtheories: number; variables: number; clauses: number; k: number };

const SHAPE: Options<Shape> = {
  subtheories: integer("subtheories", 1, 1_000_000, 25),
  variables: integer("variables in each subtheory", 1, 1_000_000, 5),
  clauses: integer("clauses in each subtheory", 0, 1_000_000),
  k: clauseLength(3),
};

function checkShape({ subtheories, variables, clauses, k }: Shape): void {
  demand(k <= variables, `k must be at most the ${variables} variables of a subtheory, not ${k}`);
  demandSize(subtheories * variables, subtheories * (clauses * k + 2));
}

/** Over the variables from 1 up. */
function uniformSubtheory({ variables, clauses, k }: Shape, random: Random): Clause[] {
  return Array.from({ length: clauses }, () => uniformClause(k, variables, (i) => i + 1, 0.5, random));
}

/** Subtheories are numbered from 0. */
function linked(
  { subtheories, variables }: Shape,
  draw: (subtheory: number) => Clause[],
  neighbourOf: (subtheory: number) => number,
  random: Random,
): Formula {
  const literalOf = (subtheory: number): number =>
    signed(subtheory * variables + below(variables, random) + 1, 0.5, random);
  const all: Clause[] = [];
  for (let subtheory = 0; subtheory < subtheories; subtheory++) {
    for (const clause of renamed(draw(subtheory), (variable) => subtheory * variables + variable)) all.push(clause);
    if (subtheory > 0) all.push([literalOf(neighbourOf(subtheory)), literalOf(subtheory)]);
  }
  return { variables: subtheories * variables, clauses: all };
}

const previous = (subtheory: number): number => subtheory - 1;

export const chain: Generator = defineGenerator({
  name: "chain",
  version: 1,
  summary: "subtheories, each linked to the one before",
  causesThrashing: true,
  parameters: SHAPE,
  check: checkShape,
  generate: (shape, random) => linked(shape, () => uniformSubtheory(shape, random), previous, random),
});

export const tree: Generator = defineGenerator({
  name: "tree",
  version: 1,
  summary: "subtheories, each linked to a random earlier one",
  causesThrashing: true,
  parameters: SHAPE,
  check: checkShape,
  generate: (shape, random) =>
    linked(
      shape,
      () => uniformSubtheory(shape, random),
      (subtheory) => below(subtheory, random),
      random,
    ),
});

const MOST_DRAWS = 10_000;

function hasModel(variables: number, clauses: readonly Clause[]): boolean {
  for (let bits = 0; bits < 2 ** variables; bits++) {
    const isTrue = (literal: number): boolean => ((bits >> (Math.abs(literal) - 1)) & 1) === Number(literal > 0);
    if (clauses.every((clause) => clause.some(isTrue))) return true;
  }
  return false;
}

/** Figure 10: a chain whose subtheories are each drawn again until they are satisfiable, but for one that must not be. */
export const hardChain: Generator = defineGenerator({
  name: "hard-chain",
  version: 1,
  summary: "a chain with exactly one unsatisfiable subtheory",
  causesThrashing: true,
  parameters: {
    ...SHAPE,
    variables: integer("variables in each subtheory", 1, 10, 5),
    clauses: integer("clauses in each subtheory", 0, 200),
    position: integer("which subtheory is unsatisfiable, from 1", 1, 1_000_000),
  },
  check(shape) {
    checkShape(shape);
    demand(shape.position <= shape.subtheories, `position must be at most the ${shape.subtheories} subtheories`);
  },
  generate(shape, random) {
    const draw = (subtheory: number): Clause[] => {
      const satisfiable = subtheory + 1 !== shape.position;
      for (let i = 0; i < MOST_DRAWS; i++) {
        const clauses = uniformSubtheory(shape, random);
        if (hasModel(shape.variables, clauses) === satisfiable) return clauses;
      }
      const [wanted, remedy] = satisfiable ? ["satisfiable", "fewer"] : ["unsatisfiable", "more"];
      throw new InputError(`none of ${MOST_DRAWS} subtheories was ${wanted}; give them ${remedy} clauses`);
    };
    return linked(shape, draw, previous, random);
  },
});
