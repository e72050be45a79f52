// Puts together what a run has to say: tables, verdicts, claims, and anything amiss.

import { extent, group, sum } from "d3-array";
import { quote } from "../external/shell.ts";
import { declaredBy, labelOf } from "../trials/arms.ts";
import type { Plan, Selection } from "../trials/plan.ts";
import { failed, type Status } from "../trials/status.ts";
import { FILE, type Trial } from "../trials/trial.ts";
import type { Arm, Experiment } from "../types/experiment.ts";
import type { Findings, Ruling } from "../types/findings.ts";
import type { Data, Sample } from "../types/summary.ts";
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

export function commandOf({ experiment, selections }: Plan): string {
  const start = ["dplab", "exp", experiment.study?.file ?? experiment.name];
  return selections.map((selection) => [...start, ...selectionFlags(selection)].map(quote).join(" ")).join("; ");
}

/** The first few of a list, and how many more there are. */
export function someOf(names: readonly string[], most: number = 10): string {
  return names.slice(0, most).join(", ") + (names.length > most ? `, and ${names.length - most} more` : "");
}

function sampleNotes({ experiment, selections, groups }: Plan, data: Data): string[] {
  const range = (values: number[]): string => [...new Set(extent(values))].join(" to ");
  const notes: string[] = [];
  const [here, full] = [
    range(groups.map(({ jobs }) => jobs.length)),
    range(experiment.cells.map((cell) => cell.instances.full)),
  ];
  const isFull = here === full && (selections.some((selection) => selection.full) || !full.includes(" to "));
  if (full !== "1") notes.push(`Instances in a cell: ${here}.${isFull ? "" : ` --full runs ${full}.`}`);
  const trials = data.samples.flatMap((sample) => sample.trials);
  const attempted = sum(data.attempts, ({ rows }) => sum(rows, ({ instances }) => instances));
  const missing = sum(groups, ({ jobs }) => jobs.length) - trials.length - attempted;
  if (missing > 0) notes.push(`Incomplete: ${missing} trials have not been run.`);
  const lost = trials.filter((trial) => failed(trial) && trial.status !== "bad_input").length;
  if (lost > 0) notes.push(`${lost} trials crashed or ran out of memory. The same command tries them again.`);
  return notes;
}

/** The formulas that nobody could read, and those that a solver could not read or does not take. */
function refusalNotes({ cells }: Experiment, { samples }: Data): string[] {
  const nameOf = ({ generator, parameters }: Trial): string => String(generator === FILE ? parameters.file : generator);
  const withStatus = (own: readonly Sample[], test: (status: Status) => boolean): string[] => [
    ...new Set(own.flatMap(({ trials }) => trials.filter(({ status }) => test(status)).map(nameOf))),
  ];
  const unread = withStatus(samples, (status) => status === "bad_input");
  const read = new Set(unread.length > 0 ? withStatus(samples, (status) => status !== "bad_input") : []);
  const note = (text: string, names: string[]): string[] => (names.length > 0 ? [`${text}: ${someOf(names)}.`] : []);
  const bySolver = [...group(samples, ({ solver }) => solver)].flatMap(([solver, own]) => {
    const arm = cells.flatMap(({ arms }) => arms).find((one) => labelOf(one) === solver) as Arm;
    const limit =
      declaredBy(arm)?.task === "count" ? "counts only plainly, with no weights or projection" : "takes no DNF";
    return [
      ...note(
        `${solver} ${limit}, so it has no answer for`,
        withStatus(own, (status) => status === "unsupported"),
      ),
      ...note(
        `${solver} cannot tell what is to be counted in`,
        withStatus(own, (status) => status === "bad_input").filter((name) => read.has(name)),
      ),
    ];
  });
  return [
    ...note(
      "Could not be read",
      unread.filter((name) => !read.has(name)),
    ),
    ...bySolver,
  ];
}

export function findingsOf(plan: Plan, data: Data): Findings {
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
    command: commandOf(plan),
    scored,
    computed,
    tables: [...experiment.tables(data), ...explanationTables(data.attempts)].filter(({ rows }) => rows.length > 0),
    verdicts,
    explained: counted.filter((row) => row.explained_by).length,
    claims: claims.map(({ source, text, test }) => ({ source, text, ...given(complete, () => test(data), undecided) })),
    questions: questions.map(({ text, answer }) => ({ text, answer: given(complete, () => answer(data), unanswered) })),
    notes: [
      ...sampleNotes(plan, data),
      ...refusalNotes(experiment, data),
      ...notes,
      ...(experiment.remarks?.(data) ?? []),
    ],
    disagreements: disagreements(data),
  };
}
