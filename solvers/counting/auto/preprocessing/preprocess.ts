// Makes a task smaller, and keeps its count. Every step has a budget in ticks, so a run is the same on every machine.

import { literalsIn } from "../../../../cnf/formula.ts";
import { Cdcl } from "../../../search/cdcl/cdcl.ts";
import type { Engine } from "../../../search/cdcl/engine.ts";
import type { Task } from "../task.ts";
import { findBackbone } from "./backbone.ts";
import { eliminateDefined } from "./defined-variables.ts";
import { mergeEquivalents } from "./equivalences.ts";
import { vivify } from "./vivification.ts";

export type Preprocessing = Record<"backbone" | "equivalences" | "vivification" | "defined_variables", boolean>;

const MOST_ROUNDS = 4;
/** Another round must follow one that took off at least this share of the literals. */
const WORTHWHILE = 0.03;

function propagate(task: Task): void {
  task.fix(task.engine() as Engine);
}

/** Undefined if the task has no model. Any that it returns has one, and has neither unit clauses nor unused variables. */
export function preprocess(given: Task, steps: Preprocessing, onConflict: () => void): Task | undefined {
  let task = given.compacted();
  const engine = task.engine();
  const solver = engine && new Cdcl(engine, onConflict);
  if (!solver?.solve()) return undefined;
  if (steps.backbone) findBackbone(solver);
  task.fix(solver.engine);
  // From here on no step can refute the task, since it has a model.
  for (
    let round = 0, before = Infinity;
    round < MOST_ROUNDS && literalsIn(task.clauses) < (1 - WORTHWHILE) * before;
    round++
  ) {
    before = literalsIn(task.clauses);
    task = task.compacted();
    if (steps.equivalences) mergeEquivalents(task);
    propagate(task);
    if (steps.vivification) vivify(task);
    propagate(task);
    if (steps.defined_variables) eliminateDefined(task);
    propagate(task);
  }
  return task.compacted();
}
