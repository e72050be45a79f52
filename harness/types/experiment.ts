// What an experiment is: plain data, and the functions that read its results.

import type { Value, Values } from "../../cnf/options.ts";
import type { Solver } from "../../solvers/solver.ts";
import type { TrialLimits } from "../running/execute.ts";
import type { Trial } from "../trials/trial.ts";
import type { Panel } from "./figure.ts";
import type { Ruling, Table } from "./findings.ts";
import type { Data, Summary } from "./summary.ts";

/** A solver as an experiment runs it. */
export interface Arm {
  solver: string;
  /** Its name in summaries, tables and figures; by default the solver's. */
  label?: string;
  options?: Values;
  limits?: TrialLimits;
  /** The paper stopped at the same limit, so a capped trial is compared as it stands. */
  papersLimit?: boolean;
  /** For an external solver: the program and its arguments. */
  command?: string[];
  /** For an external solver: by metric, the pattern that finds it in the output. */
  metrics?: Record<string, string>;
  /** For a solver that is not ours, or has a plug-in among its options: a digest of those files. */
  version?: string;
  /** For a plug-in: what it says of itself. */
  declared?: Pick<Solver, "task" | "metrics">;
}

export interface Cell {
  generator: string;
  parameters: Values;
  /** Further names for the cell in the paper's terms, such as the ratio m/n. They do not affect its instances. */
  labels?: Values;
  arms: Arm[];
  /** For a generator that is not ours: a digest of its files. Its parameters are then taken as checked. */
  version?: string;
  /** Its instances come from the run's fresh seed, as those of an explanation do. */
  fresh?: boolean;
  instances: { quick: number; full: number };
  /** A rough guess at the seconds that a trial takes. It orders the work and estimates the time left. */
  cost: number;
}

export type Statistic = "mean" | "median" | "sd" | "max" | "percent";

export interface Measure {
  metric: string;
  statistic: Statistic;
  /** By default, every arm that reports the metric. */
  arms?: string[];
  /** By default, every cell. */
  at?: Values;
  /** For a derived metric. It must not fall when a counter rises. */
  value?(trial: Trial): number | undefined;
}

export interface Published {
  /** Picks the cell, by some of its parameters and labels. */
  at: Values;
  solver: string;
  metric: string;
  statistic: Statistic;
  /** As printed: its last digit gives the rounding. */
  text: string;
  /** The paper's sample size; or that the number is a true expectation; or that it is about one fixed formula. */
  from: number | "theory" | "example";
  /** It is judged, but not counted: another table prints it too, or the paper only implies it. */
  unscored?: boolean;
}

/** One trial of an explanation: the cells that it is tried on, and what it changes there. */
export interface Attempt {
  title: string;
  /** By default, every cell. */
  at?: Values;
  /** In place of the cell's own parameters, the solver's options, the metric or the statistic. */
  parameters?: Values;
  options?: Values;
  metric?: string;
  statistic?: Statistic;
  /** The explanation should not fit here. If it does, it explains nothing. */
  control?: boolean;
}

/** A reading, found after the fact, under which numbers that miss as printed come out right. It changes no verdict. */
export interface Explanation {
  name: string;
  text: string;
  /** The published numbers that it is about. */
  of: Pick<Published, "solver" | "metric" | "statistic">;
  attempts: Attempt[];
}

export interface Claim {
  /** Where the paper says it. */
  source: string;
  text: string;
  test(data: Data): Ruling;
}

/** Something that the paper does not say. It gets an answer, and no ruling. */
export interface Question {
  text: string;
  answer(data: Data): string;
}

export type CsvReader = (file: URL) => Record<string, string>[];

export interface Experiment {
  name: string;
  title: string;
  paper: string;
  /** Said under the tables: how the paper was read, and what to look for. */
  notes?: string[];
  /** False keeps its verdicts off the scorecard: they repeat another experiment's, or belong to rival readings. */
  scored?: boolean;
  /** False if its tables and figure make sense only with its own solvers, so that no study can extend it. */
  extendable?: boolean;
  /** Its numbers are our values of the paper's formulas, so the scorecard keeps them apart from printed ones. */
  computed?: boolean;
  cells: Cell[];
  measures: Measure[];
  published?(read: CsvReader): Published[];
  /** Further rows for the summary: fits, and values of recurrences. */
  derive?(data: Data, read: CsvReader): Summary[];
  tables(data: Data): Table[];
  figure(data: Data): Panel[];
  explanations?: Explanation[];
  claims?: Claim[];
  questions?: Question[];
  /** Further notes, which depend on the results. */
  remarks?(data: Data): string[];
  /** Further CSV files, by name. */
  files?(data: Data): Record<string, (Value | undefined)[][]>;
  /** For a user's own experiment. */
  study?: {
    /** What the user called it. */
    file: string;
    /** Where its formula files and external solvers are found. */
    home: string;
    /** Read files whose faults leave them a meaning. */
    force: boolean;
    /** Plain data from which the experiment can be made again, without the files that it names. */
    design: object;
  };
}
