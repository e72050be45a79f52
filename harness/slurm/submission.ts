// Submits a run as a Slurm job array, one task for each shard, and a job that merges them.
import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { InputError } from "../../cnf/errors.ts";
import { quote } from "../external/shell.ts";
import { explained, makeFolder, writeWhole } from "../files/io.ts";

export interface Cluster {
  shards: number;
  /** Cores for each task. */
  jobs: number;
  partition?: string;
  account?: string;
  time?: string;
  memory?: string;
}

export interface Submission {
  /** Holds the scripts, the logs and the shards' results. */
  folder: string;
  shards: string;
  merge: string;
}

const LOGS = { shards: "log-%A-%a.txt", merge: "log-%j-merge.txt" };

function header(name: string, log: string, { partition, account, time, memory }: Cluster, own: string[]): string[] {
  const passed = Object.entries({ partition, account, time, mem: memory }).flatMap(([flag, value]) => {
    if (value === undefined) return [];
    // An #SBATCH line has its own quoting rules; no real value needs them.
    if (!/^[\w@+:,./-]+$/.test(value)) throw new InputError(`${JSON.stringify(value)} is no Slurm ${flag}`);
    return [`--${flag}=${value}`];
  });
  const directives = [`--job-name=${name}`, `--output=${log}`, "--open-mode=append", ...own, ...passed];
  return ["#!/bin/sh", ...directives.map((directive) => `#SBATCH ${directive}`)];
}

/** `dplab` starts the command line, and `args` are those of `exp` that every shard shares. */
export function slurmScripts(
  dplab: readonly string[],
  args: readonly string[],
  out: string,
  cluster: Cluster,
): Submission {
  const folder = resolve(out, ".slurm");
  // In a log's path, Slurm takes one as an order to expand no pattern, and then removes it.
  if (folder.includes("\\")) throw new InputError(`Slurm cannot write logs under ${folder}, which has a backslash`);
  const start = `cd ${quote(process.cwd())} && exec ${dplab.map(quote).join(" ")}`;
  const shardFolder = quote(join(folder, "shard-"));
  const task = '"$SLURM_ARRAY_TASK_ID"';
  const array = [`--array=1-${cluster.shards}`, `--cpus-per-task=${cluster.jobs}`, "--requeue"];
  const shards = [
    ...header("dplab", LOGS.shards, cluster, array),
    `${start} exp ${args.map(quote).join(" ")} --jobs ${cluster.jobs} --shard ${task}/${cluster.shards} --out ${shardFolder}${task}`,
  ];
  const merge = [
    ...header("dplab-merge", LOGS.merge, cluster, []),
    `${start} merge ${shardFolder}* --out ${quote(resolve(out))}`,
  ];
  return { folder, shards: `${shards.join("\n")}\n`, merge: `${merge.join("\n")}\n` };
}

function sbatch(submission: Submission, job: keyof typeof LOGS, flags: string[]): string {
  const { folder } = submission;
  const name = `${job}.sh`;
  writeWhole(join(folder, name), submission[job]);
  // Slurm reads a "%" anywhere in the log's path as a pattern, even in the working directory of a relative one.
  const output = `--output=${join(folder.replaceAll("%", "%%"), LOGS[job])}`;
  const { error, status, stdout, stderr } = spawnSync("sbatch", ["--parsable", output, ...flags, name], {
    cwd: folder,
    encoding: "utf8",
  });
  if (error) throw explained(error, "run sbatch (--dry-run prints the scripts without Slurm)");
  if (status !== 0) throw new InputError(`sbatch refused ${name}: ${stderr.trim().replaceAll("\n", "; ")}`);
  return stdout.trim().split(";")[0];
}

/** Returns the two job ids. The merge runs however the tasks end, so that it can say what is missing. */
export function submit(submission: Submission): { shards: string; merge: string } {
  makeFolder(submission.folder);
  const shards = sbatch(submission, "shards", []);
  return { shards, merge: sbatch(submission, "merge", [`--dependency=afterany:${shards}`]) };
}
