import { SEED } from "../../../generators/index.ts";
import { inLines } from "../../../harness/files/extension.ts";
import { execute } from "../../../harness/running/execute.ts";
import { DEFAULT_SOLVER } from "../../../solvers/index.ts";
import { type Command, print, readFlags } from "../../arguments/flags.ts";
import { counterLines, demandCnf, formulaFlags, limitsOf, readInput, statusLine } from "../../arguments/formula.ts";
import { readSolver, solverFlags } from "../../arguments/solver.ts";
import { traceFlag, tracer } from "../../arguments/trace.ts";
import { whileWatching } from "../../arguments/watching.ts";

const [SATISFIABLE, UNSATISFIABLE] = [10, 20];

export const solve: Command = {
  usage: "solve <file>",
  summary: "Find a model of a CNF; exits 10 if there is one, 20 if not, and 0 if that stays unknown",
  flags: (yargs) =>
    traceFlag(
      solverFlags(formulaFlags(yargs, ["timeout", "max_clauses", "max_dead_ends"]), "solve"),
      "dpp, dp, backjumping, dr, bdr, bdr-dp",
    ),
  async run(args) {
    const { solver, options } = readSolver(args, "solve", args.bound === undefined ? DEFAULT_SOLVER.solve : "bdr-dp");
    const [limits, { seed }] = [limitsOf(args), readFlags(args, { seed: SEED })];
    const formula = demandCnf((await readInput(args, false)).formula, args);
    const listener = tracer(args, solver, formula);
    const outcome = whileWatching((watching) =>
      execute(solver, formula, options, limits, String(seed), { ...watching, listener }),
    );
    const { status, metrics, seconds, answer } = outcome;
    const values = answer.model ? inLines([...answer.model, 0]).map((line) => `v ${line}`) : [];
    if (args.json) print(JSON.stringify({ solver: solver.name, status, ...metrics, seconds, model: answer.model }));
    else print([...counterLines(solver.name, outcome), statusLine(outcome), ...values].join("\n"));
    if (answer.satisfiable !== undefined) process.exitCode = answer.satisfiable ? SATISFIABLE : UNSATISFIABLE;
  },
};
