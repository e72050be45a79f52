import { fileURLToPath } from "node:url";
import { InputError } from "../../cnf/errors.ts";
import { integer } from "../../cnf/options.ts";
import { DEFAULT_OUT, RUNNER, SELECTION } from "../../experiments/pipeline/settings.ts";
import { plan, type Selection } from "../../harness/running/plan.ts";
import { MAX_SHARDS, parseShard } from "../../harness/running/shards.ts";
import type { Cluster } from "../../harness/slurm/submission.ts";
import {
  type Args,
  addOptions,
  type Command,
  given,
  JSON_FLAG,
  log,
  print,
  readFlags,
  text,
  toggle,
} from "../arguments/flags.ts";
import { announce } from "../arguments/run.ts";
import { exitOnSignals } from "../main.ts";

const SHARDS = { shards: integer("tasks in the job array", 1, MAX_SHARDS, 8) };
const PASSED = {
  partition: "sbatch --partition",
  account: "sbatch --account",
  time: "sbatch --time, for each task",
  memory: "sbatch --mem, for each task",
};

async function onSlurm(args: Args, names: string[], selection: Selection, out: string): Promise<void> {
  const { slurmScripts, submit } = await import("../../harness/slurm/submission.ts");
  const { selectionFlags } = await import("../../harness/statistics/findings.ts");
  const { jobs, heap } = readFlags(args, RUNNER);
  const passed = Object.fromEntries(Object.keys(PASSED).map((name) => [name, given(args, name)]));
  // The login node's cores say nothing about the cluster's.
  const cluster: Cluster = { ...readFlags(args, SHARDS), ...passed, jobs: args.jobs === undefined ? 1 : jobs };
  const dplab = [process.execPath, fileURLToPath(new URL("../dplab.js", import.meta.url))];
  const scripts = slurmScripts(dplab, [...names, ...selectionFlags(selection), "--heap", String(heap)], out, cluster);
  if (args["dry-run"]) {
    print(
      args.json
        ? JSON.stringify(scripts)
        : `${scripts.shards}\n# Then, with --dependency=afterany on that array:\n${scripts.merge.trimEnd()}`,
    );
    return;
  }
  const ids = submit(scripts);
  const said = `Submitted job array ${ids.shards}, and job ${ids.merge} to merge it into ${out}. The logs are in ${scripts.folder}.`;
  print(args.json ? JSON.stringify({ ...ids, folder: scripts.folder }) : said);
}

export const exp: Command = {
  usage: "exp <names..>",
  summary: "Run experiments, and compare them with the papers",
  flags(yargs) {
    yargs.positional("names", {
      type: "string",
      describe: "experiments (see dplab list), all, or a study's YAML or JSON file",
    });
    addOptions(yargs, { ...SELECTION, ...RUNNER }).options({
      where: text("only the cells with these values: n=40,m=50"),
      out: { ...text("the directory for results"), defaultDescription: DEFAULT_OUT },
      shard: text("run only share I of N, as I/N; dplab merge joins the shares"),
      json: JSON_FLAG,
    });
    const group = "Slurm:";
    yargs.option("slurm", { ...toggle("submit the run as a job array, and a job that merges it"), group });
    addOptions(yargs, SHARDS, group);
    for (const [name, help] of Object.entries(PASSED)) yargs.option(name, { ...text(help), group });
    return yargs.option("dry-run", { ...toggle("print the scripts and submit nothing"), group });
  },
  async run(args) {
    const names = args.names as string[];
    const where = args.where === undefined ? undefined : [args.where].flat().join(",");
    const selection = { ...readFlags(args, SELECTION), where };
    const out = given(args, "out") || DEFAULT_OUT;
    const shard = args.shard === undefined ? undefined : parseShard(given(args, "shard") as string);
    const settings = { ...selection, ...readFlags(args, RUNNER), out, shard, log };
    const slurmOnly = ["shards", "dry-run", ...Object.keys(PASSED)].find((name) => args[name] !== undefined);
    if (slurmOnly && !args.slurm) throw new InputError(`--${slurmOnly} goes with --slurm`);
    if (shard && args.slurm) throw new InputError("--slurm makes its own shards; say how many with --shards");

    const { findExperiments } = await import("../../experiments/pipeline/find.ts");
    const { runPlans } = await import("../../experiments/pipeline/run.ts");
    const experiments = await findExperiments(names);
    const plans = plan(experiments, selection);
    for (const { name } of experiments.filter((one) => !plans.some(({ experiment }) => experiment === one)))
      log(`${name}: --where matches no cell, so it is left out`);
    exitOnSignals();
    if (args.slurm) await onSlurm(args, names, selection, out);
    else await announce(runPlans(plans, settings), Boolean(args.json));
  },
};
