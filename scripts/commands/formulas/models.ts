import { InputError } from "../../../cnf/errors.ts";
import { nameOfLiteral } from "../../../cnf/named-literals.ts";
import { integer, type Options } from "../../../cnf/options.ts";
import { SEED } from "../../../generators/index.ts";
import { limited } from "../../../harness/running/execute.ts";
import { modelsOrSample } from "../../../harness/running/models.ts";
import { firstOf, SAMPLE } from "../../../solvers/counting/circuit/models.ts";
import { type Command, flagsFor, given, log, readFlags, toggle } from "../../arguments/flags.ts";
import { FORMULA_FILE, formulaFlags, limitsOf, MAX_NODES, readWhole, TYPE } from "../../arguments/formula.ts";
import { whileWatching } from "../../arguments/watching.ts";
import { writeAtOnce } from "../../streams.ts";

const OPTIONS: Options<{ limit?: number; sample?: number; seed: number }> = {
  limit: integer("list only the first so many", 0, Number.MAX_SAFE_INTEGER),
  sample: SAMPLE,
  seed: { ...SEED, help: "the seed of the sample" },
};
const CHUNK = 2 ** 16;

/** Returns how many it has written, or undefined if the time ran out. */
function stream(
  models: Iterable<number[]>,
  textOf: (model: number[], index: number) => string,
  deadline: number,
): number | undefined {
  let [count, chunk] = [0, ""];
  for (const model of models) {
    chunk += textOf(model, count++);
    if (chunk.length < CHUNK) continue;
    writeAtOnce(1, chunk);
    chunk = "";
    if (performance.now() > deadline) return undefined;
  }
  writeAtOnce(1, chunk);
  return count;
}

export const models: Command = {
  usage: "models <file>",
  summary: "List the models of a CNF, or draw some at random",
  positionals: FORMULA_FILE,
  flags: () => ({
    ...formulaFlags("timeout"),
    ...flagsFor({ ...OPTIONS, ...TYPE, ...MAX_NODES }),
    numbers: toggle("print numbers even if the variables have names"),
  }),
  async run(args) {
    const [limits, { limit, sample, seed }, { max_nodes }] = [
      limitsOf(args),
      readFlags(args, OPTIONS),
      readFlags(args, MAX_NODES),
    ];
    if (limit !== undefined && sample !== undefined) throw new InputError("give either --limit or --sample");
    if (sample === undefined && given(args, "seed") !== undefined) throw new InputError("--seed goes with --sample");
    const formula = await readWhole(args);
    const deadline = performance.now() + 1000 * (limits.seconds ?? Infinity);
    const { result, status } = whileWatching((watching) =>
      limited(limits, "", (context) => modelsOrSample(formula, context, max_nodes, { sample, seed }), watching),
    );
    const names = args.numbers ? undefined : formula.names;
    const asLine = (model: number[]): string =>
      `${(names ? model.map((literal) => nameOfLiteral(literal, names)) : [...model, 0]).join(" ")}\n`;
    const asJson = (model: number[], index: number): string => `${index > 0 ? "," : ""}[${model}]`;
    if (args.json) writeAtOnce(1, '{"models":[');
    const count = result && stream(firstOf(result, limit ?? Infinity), args.json ? asJson : asLine, deadline);
    const ending = count !== undefined ? "ok" : result ? "timeout" : status;
    if (args.json) writeAtOnce(1, `],${JSON.stringify({ status: ending, names }).slice(1)}\n`);
    else if (count === 0 && (sample ?? limit) !== 0) log("The formula has no models.");
    if (ending === "ok") return;
    log(`dplab: stopped with ${ending}, so the list is not whole`);
    process.exitCode ??= 1;
  },
};
