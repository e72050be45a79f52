// Runs another program as a solver, and reads the output formats of the SAT and Model Counting Competitions.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { formatDimacs } from "../../cnf/dimacs/writer.ts";
import type { Formula } from "../../cnf/formula.ts";
import type { Answer } from "../../solvers/solver.ts";
import { attempt, explained, writeWhole } from "../files/io.ts";
import { metricsOf, secondsBetween } from "../running/execute.ts";
import type { Outcome, Status } from "../running/trial.ts";

/** What a running solver leaves behind if its worker dies. */
export interface Child {
  group: number;
  folder: string;
}

function killGroup(group: number): void {
  try {
    process.kill(-group, "SIGKILL");
  } catch {
    // All of it has ended already.
  }
}

export function cleanUp({ group, folder }: Child): void {
  killGroup(group);
  rmSync(folder, { recursive: true, force: true });
}

type Heard = Answer & { answered?: boolean };

function hear(heard: Heard, line: string): void {
  const verdict = /^s\s+(SATISFIABLE|UNSATISFIABLE|UNKNOWN)\s*$/.exec(line)?.[1];
  const count = /^(?:c s exact arb int|s mc)\s+(\d+)\s*$/.exec(line)?.[1];
  if (verdict || count) heard.answered = true;
  if (verdict && verdict !== "UNKNOWN") heard.satisfiable = verdict === "SATISFIABLE";
  if (count) {
    heard.models = BigInt(count);
    heard.satisfiable ??= heard.models > 0n;
  }
  if (!/^v\s/.test(line)) return;
  heard.model ??= [];
  for (const word of line.slice(2).trim().split(/\s+/)) if (Number(word) !== 0) heard.model.push(Number(word));
}

/** The competition's rules let a model leave out the variables that do not matter. */
function isModel(literals: readonly number[], { clauses }: Formula): boolean {
  const given = new Set(literals);
  const holds = (literal: number, clause: readonly number[]): boolean =>
    given.has(literal) || clause.includes(-literal);
  return (
    literals.every((literal) => !given.has(-literal)) && clauses.every((clause) => clause.some((l) => holds(l, clause)))
  );
}

function statusOf(heard: Heard, formula: Formula): Status {
  if (!heard.answered) return "crashed";
  if (heard.satisfiable === undefined) return "unknown";
  return heard.satisfiable && heard.model && !formula.dnf && !isModel(heard.model, formula) ? "wrong_model" : "ok";
}

/** `{file}` in an argument stands for the formula; without one, it is the last argument. No shell is involved. */
export async function runExternal(
  [program, ...given]: readonly string[],
  formula: Formula,
  { seconds, cwd, started }: { seconds?: number; cwd: string; started: (child: Child) => void },
): Promise<Outcome & { error?: string }> {
  const folder = attempt(`write in ${tmpdir()}`, () => mkdtempSync(join(tmpdir(), "dplab-")));
  const file = join(folder, "formula.cnf");
  let timer: NodeJS.Timeout | undefined;
  try {
    writeWhole(file, formatDimacs(formula));
    const args = given.some((arg) => arg.includes("{file}"))
      ? given.map((arg) => arg.split("{file}").join(file))
      : [...given, file];
    const start = performance.now();
    // Detached, it leads a process group of its own, so whatever it starts can be ended with it.
    const child = spawn(program, args, { cwd, detached: true, stdio: ["ignore", "pipe", "pipe"] });
    await once(child, "spawn");
    const group = child.pid as number;
    started({ group, folder });
    const heard: Heard = {};
    let complaint = "";
    let timedOut = false;
    createInterface({ input: child.stdout }).on("line", (line) => hear(heard, line));
    child.stderr.on("data", (chunk: Buffer) => {
      complaint = (complaint + chunk).slice(-200);
    });
    child.on("exit", () => killGroup(group));
    if (seconds !== undefined) {
      timer = setTimeout(() => {
        timedOut = true;
        killGroup(group);
        // A process that has left the group may still hold the pipes.
        child.stdout.destroy();
        child.stderr.destroy();
      }, 1000 * seconds);
    }
    const [code, signal] = await once(child, "close");
    const status = timedOut ? "timeout" : statusOf(heard, formula);
    const error =
      status === "crashed" ? `no "s" line; it ended with ${signal ?? `code ${code}`} ${complaint.trim()}` : undefined;
    const took = secondsBetween(start, performance.now());
    return { status, metrics: status === "ok" ? metricsOf(heard) : {}, seconds: took, error };
  } catch (error) {
    throw explained(error, `run ${program}`);
  } finally {
    clearTimeout(timer);
    rmSync(folder, { recursive: true, force: true });
  }
}
