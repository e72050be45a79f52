import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../../cnf/errors.ts";
import { DEFAULT_OUT } from "../../experiments/pipeline/settings.ts";
import { makeFolder, readText, writeWhole } from "../../harness/files/io.ts";
import { readFindings } from "../../harness/storing/findings-file.ts";
import { referenceDirectory, resultFolders } from "../../harness/storing/run-record.ts";
import type { Section } from "../../plots/report.ts";
import { markdownTable } from "../../plots/tables.ts";
import { type Command, given, JSON_FLAG, log, print, text } from "../arguments/flags.ts";

function sectionOf(folder: string): Section[] {
  const findings = readFindings(folder);
  if (!findings) {
    log(`${folder} is left out: it is a shard or an unfinished run`);
    return [];
  }
  return [{ findings, svg: readText(join(folder, "figure.svg")), summaryCsv: readText(join(folder, "summary.csv")) }];
}

export const report: Command = {
  usage: "report [directory]",
  summary: "Write one HTML page from stored results, and print its scorecard",
  flags: (yargs) =>
    yargs
      .positional("directory", {
        type: "string",
        describe: `by default ${DEFAULT_OUT}, or the reference results if that has none`,
      })
      .options({
        out: { ...text("the page to write"), defaultDescription: "report.html in the directory" },
        json: JSON_FLAG,
      }),
  async run(args) {
    const { experiments } = await import("../../experiments/index.ts");
    const { reportHtml } = await import("../../plots/report.ts");
    const { scorecard } = await import("../../plots/scorecard.ts");
    const hasOwn = (): boolean => existsSync(DEFAULT_OUT) && resultFolders(DEFAULT_OUT).length > 0;
    const directory = given(args, "directory") ?? (hasOwn() ? DEFAULT_OUT : referenceDirectory());
    const names = experiments.map(({ name }) => name);
    const place = ({ findings }: Section): number =>
      names.includes(findings.name) ? names.indexOf(findings.name) : names.length;
    const sections = resultFolders(directory)
      .flatMap(sectionOf)
      .sort((a, b) => place(a) - place(b));
    if (sections.length === 0) throw new InputError(`no finished experiment in ${directory}`);
    const file = given(args, "out") ?? join(directory, "report.html");
    makeFolder(dirname(file));
    writeWhole(file, reportHtml(sections));
    const findings = sections.map((section) => section.findings);
    const experimentsOf = findings.map(({ name, paper, scored, computed, verdicts, explained, claims }) => ({
      name,
      paper,
      scored,
      computed,
      verdicts,
      explained,
      claims,
    }));
    print(
      args.json
        ? JSON.stringify({ file, experiments: experimentsOf })
        : scorecard(findings).map(markdownTable).join("\n\n"),
    );
    log(`Wrote ${file}`);
  },
};
