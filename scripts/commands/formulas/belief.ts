// The degree of belief of Birnbaum and Lozinskii's section 1.

import { InputError } from "../../../cnf/errors.ts";
import type { Formula } from "../../../cnf/formula.ts";
import { variablesOf } from "../../../cnf/formula.ts";
import { readValues } from "../../../cnf/options.ts";
import type { Rational } from "../../../cnf/rational.ts";
import { formatRational, lowestTerms, quotient } from "../../../cnf/rational.ts";
import { limited } from "../../../harness/running/execute.ts";
import { auto } from "../../../solvers/counting/auto/auto.ts";
import type { Context } from "../../../solvers/solver.ts";
import { addOptions, type Command, given, print } from "../../arguments/flags.ts";
import {
  clauseFlags,
  demandCnf,
  formulaFlags,
  limitsOf,
  readClauses,
  readInput,
  TYPE,
} from "../../arguments/formula.ts";

/** In characters. In place of a longer one, a line has the two weights, rounded. */
const LONGEST_FRACTION = 100;

/** A count as a fraction, and as text. */
function measure(formula: Formula, context: Context): { value: Rational; text: string } {
  const { models, weight, fraction } = auto.run(formula, readValues("auto", auto.options, {}), context);
  return { value: fraction ?? { numerator: models as bigint, denominator: 1n }, text: weight ?? String(models) };
}

export const belief: Command = {
  usage: "belief <file>",
  summary: "The share of a knowledge base's models, or of their weight, in which a statement is true",
  flags: (yargs) => clauseFlags(addOptions(formulaFlags(yargs, ["timeout"]), TYPE), "a clause of the statement"),
  async run(args) {
    const limits = limitsOf(args);
    const formula = demandCnf((await readInput(args, true)).formula, args);
    const statement = await readClauses(args, formula.variables);
    const hidden = formula.show && variablesOf(statement).find((variable) => !formula.show?.includes(variable));
    if (hidden) throw new InputError(`the statement is about variable ${hidden}, which the file does not show`);
    const what = formula.weights ? "weight" : "models";
    const { result, status, seconds } = limited(limits, "", (context) => {
      const all = measure(formula, context);
      if (all.value.numerator === 0n)
        throw new InputError(`${given(args, "file")} has no ${what}, so no belief is defined`);
      const both = measure({ ...formula, clauses: formula.clauses.concat(statement) }, context);
      const share = lowestTerms(quotient(both.value, all.value));
      return {
        belief: `${share.numerator}/${share.denominator}`,
        decimal: Number(formatRational(share)),
        all: all.text,
        both: both.text,
      };
    });
    if (args.json) {
      const found = result && {
        belief: result.belief,
        decimal: result.decimal,
        [what]: result.all,
        [`${what}_with_statement`]: result.both,
      };
      return print(JSON.stringify({ status, ...found, seconds }));
    }
    if (!result) return print(`unknown (${status})`);
    if (!formula.weights) return print(`${result.belief} = ${result.decimal} (${result.both} of ${result.all} models)`);
    const fraction = result.belief.length > LONGEST_FRACTION ? `${result.both}/${result.all}` : result.belief;
    return print(`${fraction} = ${result.decimal}`);
  },
};
