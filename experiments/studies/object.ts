// The type of a study that a program gives the library. It is apart from the schema so that its users need no zod.

import type { Value } from "../../cnf/options.ts";
import type { ProblemType } from "../../cnf/problem.ts";
import type { OrderingRule } from "../../cnf/structure/orderings.ts";
import type { GeneratorPlugin, SolverPlugin } from "../../harness/plugins/shapes.ts";
import type { Statistic } from "../../harness/types/experiment.ts";
import type { SplitRule } from "../../solvers/rules.ts";
import type { Limits } from "../../solvers/solver.ts";

type Limited = { limits?: Limits & { memory?: number | string } };

export type SolverOptions = Record<string, Value | SplitRule | OrderingRule>;

interface SolverEntry extends Limited {
  solver?: string | SolverPlugin<never>;
  options?: SolverOptions;
  command?: string[];
  metrics?: Record<string, string>;
  label?: string;
}

/** The fields of a study's file, where a plug-in itself may stand in place of its path. */
export interface StudyObject extends Limited {
  extends?: string;
  name?: string;
  title?: string;
  generator?: string | GeneratorPlugin<never>;
  parameters?: Record<string, Value | Value[] | { from: number; to: number; step?: number }>;
  files?: string | string[];
  force?: boolean;
  type?: ProblemType;
  instances?: number | { quick: number; full: number };
  solvers?: (string | SolverPlugin<never> | SolverEntry)[];
  statistics?: { metric: string; statistic?: Statistic }[];
  figure?: Record<string, string> | Record<string, string>[];
  compare?: { file: string; instances?: number; decimal?: "." | "," };
}
