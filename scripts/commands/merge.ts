import { DEFAULT_OUT } from "../../experiments/pipeline/settings.ts";
import { type Command, given, JSON_FLAG, log, text } from "../arguments/flags.ts";
import { announce } from "../arguments/run.ts";

export const merge: Command = {
  usage: "merge <directories..>",
  summary: "Join directories of results, and draw the outputs",
  flags: (yargs) =>
    yargs.positional("directories", { type: "string", describe: "what exp was given as --out" }).options({
      out: { ...text("the directory to merge into; what it holds is kept"), defaultDescription: DEFAULT_OUT },
      json: JSON_FLAG,
    }),
  async run(args) {
    const { mergeResults } = await import("../../experiments/pipeline/merge.ts");
    await announce(
      mergeResults(args.directories as string[], given(args, "out") || DEFAULT_OUT, log),
      Boolean(args.json),
    );
  },
};
