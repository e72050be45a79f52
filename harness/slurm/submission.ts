// Submits a run as a Slurm job array, one task for each shard, and a job that merges them.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { join, resolve } from "node:path";
import { InputError } from "../../cnf/errors.ts";
import { quote } from "../external/shell.ts";
import { explained, makeFolder, writeWhole } from "../files/io.ts";

export interface Cluster {
  shards: number;
  /** Cores and megabytes of heap for each task. */
  jobs: number;
  heap: number;
  /** How many tasks may run at once. */
  running?: number;
  /** For both jobs, as sbatch spells them: "--qos=high". */
  options: string[];
}

interface SlurmJob {
  options: string[];
  script: string;
}

interface Submission {
  /** Holds the scripts, the logs and the shards' results. */
  folder: string;
  shards: SlurmJob;
  merge: SlurmJob;
}

const LOGS = { shards: "log-%A-%a.txt", merge: "log-%j-merge.txt" };
/** Options of sbatch that are ours to set, and what to use instead. */
const OURS: Record<string, string> = {
  array: "use --shards and --max-running",
  "cpus-per-task": "use --jobs",
  output: "the logs go under --out",
  wrap: "dplab writes the scripts",
  "test-only": "use --dry-run",
};

/** An #SBATCH line has its own quoting rules: no shell reads it, and double quotes keep spaces and "#". */
function directive(option: string): string {
  const [, name, value] = /^--([a-z][a-z-]*)(?:=([^"\\\p{Cc}]+))?$/u.exec(option) ?? [];
  if (!name)
    throw new InputError(
      `${JSON.stringify(option)} is no option for sbatch: write --NAME=VALUE, with no quotes inside`,
    );
  return `#SBATCH ${/[\s#']/.test(value ?? "") ? `--${name}="${value}"` : option}`;
}

function jobOf(name: string, log: string, given: string[], own: string[], command: string): SlurmJob {
  const options = [`--job-name=${name}`, "--open-mode=append", ...own, ...given];
  const lines = ["#!/bin/sh", ...[`--output=${log}`, ...options].map(directive), command];
  return { options, script: `${lines.join("\n")}\n` };
}

/**
 * `dplab` starts the command line, and `args` are those of `exp` that choose the trials. With `designs`, those of its
 * studies, they name the folder: the same submission goes on where it stopped, and no other meets its shards.
 */
export function slurmScripts(
  dplab: readonly string[],
  { args, designs }: { args: readonly string[]; designs: unknown },
  out: string,
  { shards, jobs, heap, running, options }: Cluster,
): Submission {
  for (const [name, advice] of Object.entries(OURS))
    if (options.some((option) => option.split("=")[0] === `--${name}`))
      throw new InputError(`sbatch's --${name} cannot be passed on: ${advice}`);
  const digest = createHash("sha256")
    .update(JSON.stringify([args, designs, shards]))
    .digest("hex");
  const folder = resolve(out, ".slurm", digest.slice(0, 12));
  // In a log's path, Slurm takes one as an order to expand no pattern, and then removes it.
  if (folder.includes("\\")) throw new InputError(`Slurm cannot write logs under ${folder}, which has a backslash`);
  const start = `cd ${quote(process.cwd())} && exec ${dplab.map(quote).join(" ")}`;
  const [results, shardFolder, task] = [quote(resolve(out)), quote(join(folder, "shard-")), '"$SLURM_ARRAY_TASK_ID"'];
  const array = [`--array=1-${shards}${running ? `%${running}` : ""}`, `--cpus-per-task=${jobs}`, "--requeue"];
  const share = `--heap ${heap} --jobs ${jobs} --shard ${task}/${shards} --reuse ${results} --out ${shardFolder}${task}`;
  return {
    folder,
    shards: jobOf("dplab", LOGS.shards, options, array, `${start} exp ${args.map(quote).join(" ")} ${share}`),
    merge: jobOf("dplab-merge", LOGS.merge, options, [], `${start} merge ${shardFolder}* --out ${results}`),
  };
}

function sbatch(submission: Submission, job: keyof typeof LOGS, flags: string[]): string {
  const { folder } = submission;
  const name = `${job}.sh`;
  writeWhole(join(folder, name), submission[job].script);
  // Slurm reads a "%" anywhere in the log's path as a pattern, even in the working directory of a relative one.
  const output = `--output=${join(folder.replaceAll("%", "%%"), LOGS[job])}`;
  // SBATCH_* variables outrank the script's lines, and only the command line outranks them.
  const args = ["--parsable", output, ...submission[job].options, ...flags, name];
  const env = { ...process.env, SBATCH_ARRAY_INX: undefined };
  const { error, status, stdout, stderr } = spawnSync("sbatch", args, { cwd: folder, encoding: "utf8", env });
  if (error) throw explained(error, "run sbatch (--dry-run prints the scripts without Slurm)");
  if (status !== 0) throw new InputError(`sbatch refused ${name}: ${stderr.trim().replaceAll("\n", "; ")}`);
  return stdout.trim();
}

/** Returns the two job ids. The merge runs however the tasks end, so that it can say what is missing. */
export function submit(submission: Submission): { shards: string; merge: string } {
  makeFolder(submission.folder);
  const [shards, cluster] = sbatch(submission, "shards", []).split(";");
  try {
    return { shards, merge: sbatch(submission, "merge", [`--dependency=afterany:${shards}`]).split(";")[0] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { status } = spawnSync("scancel", [...(cluster ? [`--clusters=${cluster}`] : []), shards]);
    const fate = status === 0 ? "has been cancelled" : `is still queued; end it with scancel ${shards}`;
    throw new InputError(`${error.message}. Job array ${shards} ${fate}`);
  }
}
