// Conflict-driven clause learning, as in MiniSat: VSIDS, saved phases (Pipatsrisawat and Darwiche, 2007) and Luby's
// restarts. It is in none of the four papers: it is the modern baseline, and the oracle of the counter's preprocessing.
import { properClauses } from "../../../cnf/formula.ts";
import type { Solver } from "../../solver.ts";
import { defineSolver } from "../../solver.ts";
import { deadEndCounter } from "../dp.ts";
import { NONE } from "../propagator.ts";
import { ActivityHeap } from "./activity.ts";
import { Engine } from "./engine.ts";
import { Learner } from "./learning.ts";

const RESTART_UNIT = 100;

/** 1, 1, 2, 1, 1, 2, 4, ... from i = 1. */
function luby(i: number): number {
  const top = 2 ** Math.floor(Math.log2(i + 1));
  return i + 1 === top ? top / 2 : luby(i - top + 1);
}

export class Cdcl {
  /** By variable: the value to try first, as the lowest bit of a literal. After a success, it is the model. */
  readonly phase: Uint8Array;
  private readonly order: ActivityHeap;
  private readonly learner: Learner;
  /** By level: the size of the trail before its decision. */
  private readonly levelStart: Int32Array;

  /** The engine must be at level 0, and propagated. */
  constructor(
    readonly engine: Engine,
    private readonly onConflict: () => void = () => {},
  ) {
    this.phase = new Uint8Array(engine.variables + 1).fill(1);
    this.order = new ActivityHeap(engine.variables);
    this.learner = new Learner(engine, (literal) => this.order.bump(literal >> 1));
    this.levelStart = new Int32Array(engine.variables + 2);
  }

  /**
   * Whether there is a model, in which the `assumed` literals are true; undefined once the engine's ticks pass `ticks`.
   * It ends at level 0, where a single assumption that is refuted is false.
   */
  solve(assumed: readonly number[] = [], ticks: number = Infinity): boolean | undefined {
    const { engine, learner } = this;
    const isFalse = (literal: number): boolean => engine.value[literal] < 0;
    const isOpen = (literal: number): boolean => engine.value[literal] === 0;
    let restarts = 1;
    let untilRestart = RESTART_UNIT;
    for (;;) {
      const conflict = engine.propagate();
      if (conflict !== NONE) {
        this.onConflict();
        if (engine.level === 0) return false;
        const clause = learner.learn(conflict);
        this.backjump(learner.assertingLevel);
        engine.assign(learner.literals[0], clause);
        this.order.decay();
        untilRestart--;
        continue;
      }
      if (assumed.some(isFalse)) return this.ending(false);
      if (engine.ticks > ticks) return this.ending(undefined);
      if (untilRestart <= 0) {
        untilRestart = RESTART_UNIT * luby(++restarts);
        this.backjump(0);
      }
      const literal = assumed.find(isOpen) ?? this.choose();
      if (literal === NONE) return this.ending(true);
      this.levelStart[engine.level + 1] = engine.size;
      engine.decide(literal);
    }
  }

  private ending(answer: boolean | undefined): boolean | undefined {
    const { engine } = this;
    if (answer)
      for (let variable = 1; variable <= engine.variables; variable++)
        this.phase[variable] = Number(engine.value[2 * variable] < 0);
    this.backjump(0);
    return answer;
  }

  private choose(): number {
    for (let variable = this.order.pop(); variable !== 0; variable = this.order.pop())
      if (this.engine.value[2 * variable] === 0) return 2 * variable + this.phase[variable];
    return NONE;
  }

  private backjump(level: number): void {
    const { engine } = this;
    if (engine.level <= level) return;
    const size = this.levelStart[level + 1];
    for (let i = size; i < engine.size; i++) {
      this.phase[engine.trail[i] >> 1] = engine.trail[i] & 1;
      this.order.insert(engine.trail[i] >> 1);
    }
    engine.undo(size, level);
  }
}

export const cdcl: Solver = defineSolver({
  name: "cdcl",
  version: 1,
  summary: "conflict-driven clause learning, the modern baseline",
  task: "solve",
  options: {},
  metrics: ["dead_ends"],
  run({ variables, clauses }, _, context) {
    const engine = new Engine(variables);
    const solver = new Cdcl(engine, deadEndCounter(context));
    if (!engine.load(properClauses(clauses))) {
      context.counters.dead_ends = 1;
      return { satisfiable: false };
    }
    engine.proof = context.proof;
    if (!solver.solve()) return { satisfiable: false };
    return {
      satisfiable: true,
      model: Array.from({ length: variables }, (_, i) => (solver.phase[i + 1] ? -i - 1 : i + 1)),
    };
  },
});
