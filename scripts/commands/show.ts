import { readFindings } from "../../harness/storing/findings-file.ts";
import { referenceDirectory } from "../../harness/storing/run-record.ts";
import type { Findings } from "../../harness/types/findings.ts";
import { DEFAULT_OUT } from "../../pipeline/settings.ts";
import { toText } from "../../plots/tables/text.ts";
import { type Command, given, JSON_FLAG, log, print, text } from "../arguments/flags.ts";
import { experimentNames, resultNamed } from "../arguments/result.ts";
import { screen } from "../arguments/run.ts";

export const show: Command = {
  usage: "show <name>",
  summary: "Print a stored result at once: your own, or else the reference's",
  positionals: { name: text("an experiment, a study, or a result folder", experimentNames) },
  flags: () => ({
    out: { ...text("the directory that holds your own results"), defaultDescription: DEFAULT_OUT },
    json: JSON_FLAG,
  }),
  async run(args) {
    const [name, out] = [given(args, "name") as string, given(args, "out") || DEFAULT_OUT];
    const folder = resultNamed(name, out);
    const findings = readFindings(folder) as Findings;
    print(args.json ? JSON.stringify({ folder, ...findings }) : toText(findings, screen()));
    log(
      `${folder.startsWith(referenceDirectory()) ? "From the reference results" : `From ${folder}`}: ${findings.command}`,
    );
  },
};
