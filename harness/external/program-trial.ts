// One trial of an external solver: its file, its run, and what it said.

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { DimacsFile } from "../../cnf/dimacs/reader.ts";
import { formatDimacs, formatDimacsWith } from "../../cnf/dimacs/writer.ts";
import { InputError } from "../../cnf/errors.ts";
import { explained } from "../files/io.ts";
import type { Report } from "../running/messages.ts";
import { CannotRun } from "../running/messages.ts";
import type { Job } from "../trials/trial.ts";
import { Hearing } from "./output-parser.ts";
import { type Launch, runProgram } from "./program.ts";

/** The characters of output that are kept, and the most of them from one line. */
const [KEPT, KEPT_OF_A_LINE] = [8000, 1000];

/** `{file}` in an argument stands for the formula; without one, it is the last argument. No shell is involved. */
function withFile(command: readonly string[], file: string): string[] {
  if (!command.some((word) => word.includes("{file}"))) return [...command, file];
  return command.map((word) => word.split("{file}").join(file));
}

export async function runExternal(
  job: Job,
  { formula, lines }: Pick<DimacsFile, "formula"> & Partial<DimacsFile>,
  launch: Launch,
): Promise<Pick<Report, "outcome" | "error" | "output">> {
  const words: (string | Record<string, string>)[] = JSON.parse(job.options);
  const command = words.filter((word) => typeof word === "string");
  const patterns = words.find((word) => typeof word === "object") ?? {};
  const hearing = new Hearing({
    formula,
    projected: formula.show !== undefined,
    patterns,
    taken: Object.keys(job.parameters),
  });
  // A folder for each trial, since a solver may leave files beside its input.
  const folder = join(launch.scratch, "trial");
  let [action, output] = [`write in ${launch.scratch}`, ""];
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const file = join(folder, "formula.cnf");
    writeFileSync(file, lines ? formatDimacsWith(formula, lines) : formatDimacs(formula));
    action = `run ${command[0]}`;
    const ran = await runProgram(withFile(command, file), launch, (line, stream) => {
      hearing.hear(line, stream);
      output = `${output.length > 2 * KEPT ? output.slice(-KEPT) : output}${line.slice(0, KEPT_OF_A_LINE)}\n`;
    });
    const { status, metrics, error } = hearing.conclude(ran);
    const usage = { cpu_seconds: Number(ran.cpuSeconds.toFixed(2)), memory_mb: Number(ran.megabytes.toFixed(1)) };
    const outcome = { status, metrics: { ...metrics, ...usage }, seconds: ran.seconds };
    return { outcome, error, output: status === "ok" ? undefined : output.slice(-KEPT) };
  } catch (error) {
    const cause = explained(error, action);
    throw cause instanceof InputError ? new CannotRun(cause.message) : cause;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
