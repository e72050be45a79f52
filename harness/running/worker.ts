// A worker thread: runs a batch of jobs, and reports each as soon as it is done.
import { resolve } from "node:path";
import type { MessagePort } from "node:worker_threads";
import { InputError, named } from "../../cnf/errors.ts";
import type { Formula } from "../../cnf/formula.ts";
import { readValues } from "../../cnf/options.ts";
import { instanceName, instanceOf, readParameters } from "../../generators/index.ts";
import { solvers } from "../../solvers/index.ts";
import type { Child } from "../external/program.ts";
import { execute, readLimits } from "./execute.ts";
import { FILE, instanceKey, isExternal, type Job, type Outcome, parsePairs } from "./trial.ts";

export interface Batch {
  jobs: Job[];
  /** Where users' files and commands are found. */
  home: string;
  port: MessagePort;
}

export type Report = { outcome: Outcome; generating: number; error?: string } | { child: Child };

async function load(job: Job, home: string): Promise<{ formula: Formula; name: string }> {
  if (job.generator !== FILE) {
    const parameters = readParameters(job.generator, job.parameters);
    const instance = [job.generator, parameters, job.seed, job.index] as const;
    return { formula: instanceOf(...instance), name: instanceName(...instance) };
  }
  const { readDimacsFile } = await import("../files/formula.ts");
  return {
    formula: (await readDimacsFile(resolve(home, String(job.parameters.file)))).formula,
    name: String(job.seed),
  };
}

/** Until V8 has compiled a solver, it is many times slower. */
const WARM_UP_MS = 50;
const warmed = new Map<string, number>();

/** Repeats a solver's first trial on this thread for a while, so that its first `seconds` compare with later ones. */
function whenWarm<T>(solver: string, trial: () => T): T {
  for (;;) {
    const [before, start] = [warmed.get(solver) ?? 0, performance.now()];
    const outcome = trial();
    const took = performance.now() - start;
    warmed.set(solver, before + took);
    if (Math.max(before, took) >= WARM_UP_MS) return outcome;
  }
}

/** Returns the message of bad input, which ends the whole run. Any other error costs only its trial. */
export default async function work({ jobs, home, port }: Batch): Promise<string | undefined> {
  const report = (message: Report): void => port.postMessage(message);
  let instance: { key: string; formula: Formula; name: string } | undefined;
  for (const job of jobs) {
    try {
      const start = performance.now();
      const key = instanceKey(job);
      if (instance?.key !== key) instance = { key, ...(await load(job, home)) };
      const generating = (performance.now() - start) / 1000;
      const limits = readLimits(parsePairs(job.limits));
      if (isExternal(job)) {
        const { runExternal } = await import("../external/program.ts");
        const settings = { seconds: limits.seconds, cwd: home, started: (child: Child): void => report({ child }) };
        const { error, ...outcome } = await runExternal(JSON.parse(job.options), instance.formula, settings);
        report({ outcome, generating, error });
      } else {
        const solver = named("solver", solvers, job.solver);
        const options = readValues(solver.name, solver.options, parsePairs(job.options));
        const { formula, name } = instance;
        const { status, metrics, seconds } = whenWarm(solver.name, () =>
          execute(solver, formula, options, limits, name),
        );
        report({ outcome: { status, metrics, seconds }, generating });
      }
    } catch (error) {
      if (error instanceof InputError) return error.message;
      report({ outcome: { status: "crashed", metrics: {}, seconds: 0 }, generating: 0, error: String(error) });
    }
  }
  return undefined;
}
