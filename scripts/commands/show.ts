import { existsSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { named } from "../../cnf/errors.ts";
import { readFindings } from "../../harness/storing/findings-file.ts";
import { referenceDirectory, resultFolders } from "../../harness/storing/run-record.ts";
import type { Findings } from "../../harness/types/findings.ts";
import { DEFAULT_OUT } from "../../pipeline/settings.ts";
import { toText } from "../../plots/tables/text.ts";
import type { Command } from "../arguments/flags.ts";
import { given, JSON_FLAG, log, print, text } from "../arguments/flags.ts";
import { screen } from "../arguments/run.ts";

function foldersIn(directory: string): { name: string; folder: string }[] {
  const folders = existsSync(directory) ? resultFolders(directory) : [];
  return folders
    .filter((folder) => existsSync(join(folder, "findings.json")))
    .map((folder) => ({ name: basename(folder), folder }));
}

export const show: Command = {
  usage: "show <name>",
  summary: "Print a stored result at once: your own, or else the reference's",
  flags: (yargs) =>
    yargs.positional("name", { type: "string", describe: "an experiment, a study, or a result folder" }).options({
      out: { ...text("the directory that holds your own results"), defaultDescription: DEFAULT_OUT },
      json: JSON_FLAG,
    }),
  async run(args) {
    const [name, out] = [given(args, "name") as string, given(args, "out") || DEFAULT_OUT];
    const stem = /\.(ya?ml|json)$/i.test(name) ? basename(name, extname(name)) : name;
    const { folder } = existsSync(join(name, "findings.json"))
      ? { folder: name }
      : named("result", [...foldersIn(out), ...foldersIn(referenceDirectory())], stem);
    const findings = readFindings(folder) as Findings;
    print(args.json ? JSON.stringify({ folder, ...findings }) : toText(findings, screen()));
    log(
      `${folder.startsWith(referenceDirectory()) ? "From the reference results" : `From ${folder}`}: ${findings.command}`,
    );
  },
};
