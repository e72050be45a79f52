// The degree of belief of Birnbaum and Lozinskii's section 1.
import { InputError } from "../../cnf/errors.ts";
import type { Clause } from "../../cnf/formula.ts";
import { readValues } from "../../cnf/options.ts";
import { limited } from "../../harness/running/execute.ts";
import { auto } from "../../solvers/counting/auto/auto.ts";
import { type Command, given, print } from "../arguments/flags.ts";
import { clauseFlags, demandCnf, formulaFlags, limitsOf, readClauses, readInput } from "../arguments/formula.ts";

function lowestTerms(numerator: bigint, denominator: bigint): [bigint, bigint] {
  let [a, b] = [denominator, numerator];
  while (b > 0n) [a, b] = [b, a % b];
  return [numerator / a, denominator / a];
}

/** Either number may be past any double, so the quotient is taken first, to some 17 digits. */
function decimal(numerator: bigint, denominator: bigint): number {
  const places = String(denominator).length - String(numerator).length + 18;
  return Number(`${(numerator * 10n ** BigInt(places)) / denominator}e-${places}`);
}

export const belief: Command = {
  usage: "belief <file>",
  summary: "The share of a knowledge base's models in which a statement is true",
  flags: (yargs) => clauseFlags(formulaFlags(yargs, ["timeout"]), "a clause of the statement"),
  async run(args) {
    const limits = limitsOf(args);
    const { variables, clauses } = demandCnf((await readInput(args, true)).formula, args);
    const statement = await readClauses(args, variables);
    const { result, status, seconds } = limited(limits, "", (context) => {
      const count = (some: readonly Clause[]): bigint =>
        auto.run({ variables, clauses: some }, readValues("auto", auto.options, {}), context).models as bigint;
      const models = count(clauses);
      if (models === 0n) throw new InputError(`${given(args, "file")} has no models, so no belief is defined`);
      const both = count(clauses.concat(statement));
      const [numerator, denominator] = lowestTerms(both, models);
      return {
        belief: `${numerator}/${denominator}`,
        decimal: decimal(numerator, denominator),
        models: String(models),
        models_with_statement: String(both),
      };
    });
    const line = result
      ? `${result.belief} = ${result.decimal} (${result.models_with_statement} of ${result.models} models)`
      : `unknown (${status})`;
    print(args.json ? JSON.stringify({ status, ...result, seconds }) : line);
  },
};
