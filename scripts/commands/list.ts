import type { Options } from "../../cnf/options.ts";
import { generators } from "../../generators/index.ts";
import { flagOf } from "../../harness/external/shell.ts";
import { metricsOfSolver, solvers } from "../../solvers/index.ts";
import { type Command, JSON_FLAG, print } from "../arguments/flags.ts";

function flagsOf(options: Options): string {
  const flags = Object.entries(options).map(([name, option]) =>
    option.default === undefined ? `--${flagOf(name)}` : `[--${flagOf(name)} ${option.default}]`,
  );
  return flags.length > 0 ? `\n${"".padEnd(25)}${flags.join(" ")}` : "";
}

export const list: Command = {
  usage: "list",
  summary: "List the experiments, generators and solvers",
  flags: () => ({ json: JSON_FLAG }),
  async run(args) {
    const { experiments } = await import("../../experiments/index.ts");
    if (args.json) {
      const all = {
        experiments: experiments.map(({ name, title, paper }) => ({ name, title, paper })),
        generators: generators.map(({ name, summary, parameters }) => ({ name, summary, parameters })),
        solvers: solvers.map(({ name, summary, task, options, metrics }) => ({
          name,
          summary,
          task,
          options,
          metrics: metricsOfSolver({ task, metrics }),
        })),
      };
      return print(JSON.stringify(all));
    }
    const entry = (name: string, about: string): string => `  ${name.padEnd(21)}${about}`;
    for (const paper of new Set(experiments.map((experiment) => experiment.paper))) {
      print(
        `Experiments: ${paper}`,
        ...experiments.filter((one) => one.paper === paper).map(({ name, title }) => entry(name, title)),
        "",
      );
    }
    print(
      "Generators",
      ...generators.map(({ name, summary, parameters }) => entry(name, summary + flagsOf(parameters))),
    );
    for (const [task, heading] of Object.entries({
      count: "Solvers for count",
      solve: "Solvers for solve",
      instrument: "Instruments, for experiments only",
    })) {
      print(
        "",
        heading,
        ...solvers
          .filter((solver) => solver.task === task)
          .map(({ name, summary, options }) => entry(name, summary + flagsOf(options))),
      );
    }
    return undefined;
  },
};
