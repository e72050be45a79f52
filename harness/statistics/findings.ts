// Puts together what a run has to say: tables, verdicts, claims, and anything amiss.

import { extent, sum } from "d3-array";
import { quote } from "../external/shell.ts";
import type { Plan, Selection } from "../trials/plan.ts";
import { failed } from "../trials/trial.ts";
import type { Experiment } from "../types/experiment.ts";
import type { Findings, Ruling } from "../types/findings.ts";
import type { Data } from "../types/summary.ts";
import { disagreements } from "./disagreements.ts";
import { explanationTables } from "./explanations.ts";

/** Thrown by a claim or question that lacks the cells or the instances that it needs. */
export class NotEnoughData extends Error {}

/** What `work` makes of the data, or what `otherwise` makes of the reason why it cannot. */
function given<T>(complete: boolean, work: () => T, otherwise: (reason: string) => T): T {
  if (!complete) return otherwise("it needs every cell of the experiment");
  try {
    return work();
  } catch (error) {
    if (error instanceof NotEnoughData) return otherwise(error.message);
    throw error;
  }
}

export function selectionFlags({ full, instances, seed, where }: Selection): string[] {
  const valued = Object.entries({ instances, seed, where }).filter(([, value]) => value !== undefined);
  return [...(full ? ["--full"] : []), ...valued.flatMap(([name, value]) => [`--${name}`, String(value)])];
}

export function commandOf(experiment: Experiment, selection: Selection): string {
  return ["dplab", "exp", experiment.study?.file ?? experiment.name, ...selectionFlags(selection)].map(quote).join(" ");
}

/** The first few of a list, and how many more there are. */
function someOf(names: readonly string[], most: number = 10): string {
  return names.slice(0, most).join(", ") + (names.length > most ? `, and ${names.length - most} more` : "");
}

function sampleNotes({ experiment, groups }: Plan, selection: Selection, data: Data): string[] {
  const range = (values: number[]): string => [...new Set(extent(values))].join(" to ");
  const notes: string[] = [];
  const [here, full] = [
    range(groups.map(({ jobs }) => jobs.length)),
    range(experiment.cells.map((cell) => cell.instances.full)),
  ];
  const isFull = here === full && (selection.full || !full.includes(" to "));
  if (full !== "1") notes.push(`Instances in a cell: ${here}.${isFull ? "" : ` --full runs ${full}.`}`);
  const trials = data.samples.flatMap((sample) => sample.trials);
  const attempted = sum(data.attempts, ({ rows }) => sum(rows, ({ instances }) => instances));
  const missing = sum(groups, ({ jobs }) => jobs.length) - trials.length - attempted;
  if (missing > 0) notes.push(`Incomplete: ${missing} trials have not been run.`);
  const lost = trials.filter((trial) => failed(trial) && trial.status !== "bad_input").length;
  if (lost > 0) notes.push(`${lost} trials crashed or ran out of memory. The same command tries them again.`);
  const unread = new Set(trials.flatMap(({ status, parameters }) => (status === "bad_input" ? parameters.file : [])));
  if (unread.size > 0) notes.push(`Could not be read: ${someOf([...unread].map(String))}.`);
  return notes;
}

export function findingsOf(plan: Plan, selection: Selection, data: Data): Findings {
  const { experiment } = plan;
  const { name, title, paper, scored = true, computed = false, claims = [], questions = [], notes = [] } = experiment;
  const counted = data.rows.filter(({ unscored }) => !unscored);
  const verdicts = { agrees: 0, close: 0, differs: 0, undecided: 0 };
  for (const { verdict } of counted) if (verdict) verdicts[verdict]++;
  const complete = data.samples.length === experiment.cells.flatMap(({ arms }) => arms).length;
  const undecided = (evidence: string): Ruling => ({ verdict: "undecided", evidence });
  const unanswered = (reason: string): string => `none yet, since ${reason}`;
  return {
    name,
    title,
    paper,
    command: commandOf(experiment, selection),
    scored,
    computed,
    tables: [...experiment.tables(data), ...explanationTables(data.attempts)].filter(({ rows }) => rows.length > 0),
    verdicts,
    explained: counted.filter((row) => row.explained_by).length,
    claims: claims.map(({ source, text, test }) => ({ source, text, ...given(complete, () => test(data), undecided) })),
    questions: questions.map(({ text, answer }) => ({ text, answer: given(complete, () => answer(data), unanswered) })),
    notes: [...sampleNotes(plan, selection, data), ...notes, ...(experiment.remarks?.(data) ?? [])],
    disagreements: disagreements(data),
  };
}
