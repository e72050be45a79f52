// Performs jobs: makes or reads each instance, and runs its solver.

import { resolve } from "node:path";
import type { DimacsFile } from "../../cnf/dimacs/reader.ts";
import { IN_A_STUDY, parseDimacs } from "../../cnf/dimacs/reader.ts";
import { InputError } from "../../cnf/errors.ts";
import type { Formula } from "../../cnf/formula.ts";
import type { Values } from "../../cnf/options.ts";
import type { ProblemType } from "../../cnf/problem.ts";
import { instanceName, instanceOf, readParameters } from "../../generators/index.ts";
import type { Launch } from "../external/program.ts";
import type { Ready } from "../plugins/resolve.ts";
import { readyGenerator, readySolver } from "../plugins/resolve.ts";
import { PluginFault, WrongModel } from "../plugins/shapes.ts";
import type { Job } from "../trials/trial.ts";
import { FILE, GIVEN, instanceKey, isExternal, parsePairs } from "../trials/trial.ts";
import type { TrialLimits } from "./execute.ts";
import { execute, limited, readLimits, TRIAL_LIMITS } from "./execute.ts";
import type { Batch, Done, Report, Setting } from "./messages.ts";
import { CannotRun, failure } from "./messages.ts";
import { now } from "./pauses.ts";

/** What only a worker in a lane can offer an external solver. */
type Supervision = Pick<Launch, "scratch" | "started">;

interface Instance extends Partial<DimacsFile> {
  formula: Formula;
  /** Names the random numbers that a solver may draw on it. */
  name: string;
}

/** Until V8 has compiled a solver, it is many times slower. */
const WARM_UP_MS = 50;
/** How long a plug-in that timed out is run again, to see where it spends its time. */
const PROFILING_SECONDS = 0.2;

function remembered<T>(known: Map<string, T>, key: string, make: () => T): T {
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as T;
}

export class Performer {
  /** The solvers of an experiment meet an instance one after the other, so the latest is kept. */
  private latest?: { key: string; instance: Instance };
  private cell?: { given: Values; parameters: Values };
  private readonly generators: Map<string, ReturnType<typeof readyGenerator>> = new Map();
  private readonly solvers: Map<string, Ready> = new Map();
  private readonly busiest: Map<Ready, string> = new Map();
  private readonly limits: Map<string, TrialLimits> = new Map();
  private readonly warmed: Map<string, number> = new Map();

  constructor(private readonly supervision?: Supervision) {}

  /** An error costs only its trial, unless it is bad input that every other trial would meet too. */
  async perform(batch: Batch, report: (report: Report) => void): Promise<Done> {
    for (const job of batch.jobs) {
      let done: Report;
      try {
        done = await this.trial(job, batch);
      } catch (error) {
        if (error instanceof WrongModel) done = failure("wrong_model", error.message);
        else if (error instanceof PluginFault) done = failure("crashed", error.message);
        else if (!(error instanceof InputError)) done = failure("crashed", String(error));
        else if (job.generator === FILE && !(error instanceof CannotRun)) done = failure("bad_input", error.message);
        else return { done: true, refusal: error.message };
      }
      report(done);
    }
    return { done: true };
  }

  private async trial(job: Job, setting: Setting): Promise<Report> {
    const [start, key] = [now(), instanceKey(job)];
    const limits = remembered(this.limits, job.limits, () => readLimits(parsePairs(job.limits), TRIAL_LIMITS));
    const warnings: string[] = [];
    if (this.latest?.key !== key) {
      this.latest = undefined;
      const instance =
        job.generator === FILE ? await this.read(job, setting, warnings) : this.generate(job, setting.home, limits);
      this.latest = { key, instance };
    }
    const generating = (now() - start) / 1000;
    const result = await this.solve(job, this.latest.instance, limits, setting.home);
    return Object.assign(result, { generating, ended: now() }, warnings.length > 0 ? { warnings } : {});
  }

  private generate(
    { generator: which, parameters: given, seed, index }: Job,
    home: string,
    { seconds }: TrialLimits,
  ): Instance {
    if (which === GIVEN) return { formula: parseDimacs(String(given.dimacs)), name: String(seed) };
    const { generator, plugins } = remembered(this.generators, which, () => readyGenerator(which, home));
    if (this.cell?.given !== given) this.cell = { given, parameters: readParameters(generator, given) };
    const { parameters } = this.cell;
    const draw = (): Formula => instanceOf(generator, parameters, seed, index);
    const formula = plugins.length > 0 ? limited({ seconds }, "", draw).result : draw();
    if (!formula) throw new PluginFault(`${plugins[0].place}: it has made no formula after ${seconds} s`);
    return { formula, name: instanceName(generator.name, parameters, seed, index) };
  }

  private async read(job: Job, { home, force }: Setting, warnings: string[]): Promise<Instance> {
    const { readDimacsFile } = await import("../files/formula.ts");
    const name = String(job.parameters.file);
    const warn = (warning: string): void => void warnings.push(warning);
    const type = job.parameters.type as ProblemType | undefined;
    const options = { name, type, warn, force: force ? warn : undefined, forAnySolver: true, advice: IN_A_STUDY };
    return { ...(await readDimacsFile(resolve(home, name), options)), name: String(job.seed) };
  }

  private async solve(
    job: Job,
    instance: Instance,
    limits: TrialLimits,
    home: string,
  ): Promise<Pick<Report, "outcome" | "error" | "output">> {
    if (isExternal(job)) {
      if (!this.supervision)
        throw new CannotRun("an external solver needs its generator to be a name or a path, not an object");
      const { runExternal } = await import("../external/program-trial.ts");
      return runExternal(job, instance, { limits, home, ...this.supervision });
    }
    const ready = remembered(this.solvers, `${job.solver} ${job.options}`, () =>
      readySolver(job.solver, parsePairs(job.options), home),
    );
    const { solver, options, plugins } = ready;
    const { formula, name, problem } = instance;
    if (problem && solver.task === "count") throw new InputError(problem);
    const { status, metrics, seconds } = this.whenWarm(job.solver, () =>
      execute(solver, formula, options, limits, name),
    );
    const outcome = { status, metrics, seconds };
    if (status !== "timeout" || plugins.length === 0) return { outcome };
    const { busiestPlace } = await import("../plugins/busiest.ts");
    const briefly = { ...limits, seconds: Math.min(PROFILING_SECONDS, seconds) };
    const busiest =
      this.busiest.get(ready) ?? (await busiestPlace(plugins, () => execute(solver, formula, options, briefly, name)));
    this.busiest.set(ready, busiest);
    return { outcome, error: `it spends its time at ${busiest}` };
  }

  /** Repeats a solver's first trial here for a while, so that its first `seconds` compare with later ones. */
  private whenWarm<T>(solver: string, trial: () => T): T {
    for (;;) {
      const before = this.warmed.get(solver) ?? 0;
      if (before >= WARM_UP_MS) return trial();
      const start = performance.now();
      const outcome = trial();
      const took = performance.now() - start;
      this.warmed.set(solver, before + took);
      if (took >= WARM_UP_MS) return outcome;
    }
  }
}
