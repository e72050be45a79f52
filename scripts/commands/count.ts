import { InputError } from "../../cnf/errors.ts";
import type { Formula } from "../../cnf/formula.ts";
import { SEED } from "../../generators/index.ts";
import { execute } from "../../harness/running/execute.ts";
import { countByStrings, type FalOptions } from "../../solvers/counting/fal.ts";
import { falsifyingString } from "../../solvers/counting/falsifying-strings.ts";
import { DEFAULT_SOLVER } from "../../solvers/index.ts";
import type { Solver } from "../../solvers/solver.ts";
import { type Command, log, print, readFlags, toggle } from "../arguments/flags.ts";
import { counterLines, formulaFlags, limitsOf, readInput, statusLine } from "../arguments/formula.ts";
import { readSolver, SOLVER_GROUP, solverFlags } from "../arguments/solver.ts";

/** From the digits, since the count itself may be past any double. */
function log10(digits: string): string {
  if (digits === "0") return "-inf";
  return String(Number((Math.log10(Number(digits.slice(0, 15))) + Math.max(0, digits.length - 15)).toPrecision(12)));
}

/** #FAL, showing its table after each clause as the paper does. */
function traced(solver: Solver, show: (line: string) => void): Solver {
  if (solver.name !== "fal") throw new InputError("--trace goes with --solver fal");
  const run: Solver["run"] = (formula: Formula, options, context) => ({
    models: countByStrings(formula, options as FalOptions, context, (clause, table) => {
      show(`c o after clause ${[...clause, 0].join(" ")}:`);
      for (const row of table) show(`c o   ${falsifyingString(row, formula.variables)}`);
    }),
  });
  return { ...solver, run };
}

export const count: Command = {
  usage: "count <file>",
  summary: "Count the models of a CNF or DNF",
  flags: (yargs) =>
    solverFlags(formulaFlags(yargs, ["timeout", "max_clauses"]), "count").option("trace", {
      ...toggle("(fal) show the table after each clause"),
      group: SOLVER_GROUP,
    }),
  async run(args) {
    const { solver, options } = readSolver(args, "count", args.trace ? "fal" : DEFAULT_SOLVER.count);
    const runner = args.trace ? traced(solver, args.json ? log : print) : solver;
    const [limits, { seed }] = [limitsOf(args), readFlags(args, { seed: SEED })];
    const { formula } = await readInput(args, true);
    const outcome = execute(runner, formula, options, limits, String(seed));
    const { status, metrics, seconds } = outcome;
    const models = metrics.models as string | undefined;
    const answer =
      models === undefined ? [] : ["c s type mc", `c s log10-estimate ${log10(models)}`, `c s exact arb int ${models}`];
    if (args.json) print(JSON.stringify({ solver: solver.name, status, ...metrics, seconds }));
    else print(...counterLines(solver.name, outcome), statusLine(outcome), ...answer);
  },
};
