import { alongOrdering } from "../../../cnf/structure/orderings.ts";
import { restoreExtension } from "../../../harness/files/extension.ts";
import { limited } from "../../../harness/running/execute.ts";
import { type Command, given, print } from "../../arguments/flags.ts";
import { clauseFlags, formulaFlags, limitsOf, readClauses, readInput } from "../../arguments/formula.ts";

export const entails: Command = {
  usage: "entails <file>",
  summary: "Say whether a compiled theory entails clauses",
  flags: (yargs) => clauseFlags(formulaFlags(yargs, ["timeout", "max_clauses"]), "a query"),
  async run(args) {
    const limits = limitsOf(args);
    const { extension, ordering } = restoreExtension(await readInput(args, false), given(args, "file") as string);
    const clauses = await readClauses(args, ordering.length);
    const answers: boolean[] = [];
    const { status, seconds } = limited(limits, "", (context) => {
      // A tautology has no proper clause, and is entailed.
      for (const clause of clauses)
        answers.push(alongOrdering([clause], ordering).every((query) => extension.entails(query, context)));
    });
    const queries = clauses.map((clause, i) => ({ clause, entailed: answers.at(i) }));
    const line = ({ clause, entailed }: (typeof queries)[number]): string =>
      `${entailed === undefined ? `unknown (${status})` : entailed ? "entailed" : "not entailed"}: ${[...clause, 0].join(" ")}`;
    print(args.json ? JSON.stringify({ status, queries, seconds }) : queries.map(line).join("\n"));
  },
};
