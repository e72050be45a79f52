// --trace: a solver's steps as comment lines.

import { InputError } from "../../cnf/errors.ts";
import type { Formula } from "../../cnf/formula.ts";
import { variableNames } from "../../cnf/named-literals.ts";
import { falsifyingString } from "../../solvers/counting/falsifying-strings.ts";
import type { Solver } from "../../solvers/solver.ts";
import type { Moment } from "../../solvers/tracing/moment.ts";
import { narrator } from "../../solvers/tracing/narrator.ts";
import { Notation } from "../../solvers/tracing/notation.ts";
import { type Listener, TRACEABLE } from "../../solvers/tracing/steps.ts";
import { writeAtOnce } from "../streams.ts";
import { type Args, type Flag, toggle } from "./flags.ts";
import { SOLVER_GROUP } from "./solver.ts";

/** Past this depth, lines are indented no further. */
const DEEPEST = 40;

export function traceFlag(solvers: string): Flag {
  return { ...toggle(`(${solvers}) print each step`), group: SOLVER_GROUP };
}

function linesOf({ sentence, depth, left, node, clause, table, tally }: Moment, variables: number): string[] {
  if (clause && table)
    return [
      `after clause ${[...clause, 0].join(" ")}:`,
      ...table.map((row) => `  ${falsifyingString(row, variables)}`),
    ];
  const indent = "  ".repeat(Math.min(depth, DEEPEST));
  if (left === undefined) return [indent + sentence];
  const formula = `${indent}${node?.edge ? `after ${node.edge}, ` : ""}F: ${left}`;
  // A call applies its rule to the formula, where a step of a search leaves one behind.
  return "calls" in tally ? [formula, indent + sentence] : [indent + sentence, `${indent}  F: ${left}`];
}

/** With --json, standard output is for the object alone. */
export function tracer(args: Args, { name }: Solver, formula: Formula): Listener | undefined {
  if (!args.trace) return undefined;
  if (!TRACEABLE.includes(name)) throw new InputError(`${name} has no --trace; these have: ${TRACEABLE.join(", ")}`);
  return narrator(new Notation(variableNames(formula)), (moment) => {
    const lines = linesOf(moment, formula.variables).map((line) => `c o ${line}\n`);
    writeAtOnce(args.json ? 2 : 1, lines.join(""));
  });
}
