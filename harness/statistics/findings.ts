// Puts together what a run has to say: tables, verdicts, claims, and anything amiss.

import { extent, group } from "d3-array";
import { checksNote } from "../checking/tally.ts";
import { MIN_INSTANCES } from "../estimating/tails.ts";
import { quote } from "../external/shell.ts";
import { armsIn, declaredBy, labelOf } from "../trials/arms.ts";
import type { Plan, Selection } from "../trials/plan.ts";
import { failed, type Status } from "../trials/status.ts";
import { FILE, type Trial } from "../trials/trial.ts";
import type { Arm, Experiment } from "../types/experiment.ts";
import type { Findings } from "../types/findings.ts";
import type { Data, Sample, Verdict } from "../types/summary.ts";
import { disagreements } from "./disagreements.ts";
import { explanationTables } from "./explanations.ts";
import { poolTable } from "./pools.ts";
import { rulingsOf } from "./rulings.ts";
import { unitsIn } from "./samples.ts";
import { someOf } from "./wording.ts";

export function selectionFlags({ full, instances, seed, where }: Selection): string[] {
  const valued = Object.entries({ instances, seed, where }).filter(([, value]) => value !== undefined);
  return [...(full ? ["--full"] : []), ...valued.flatMap(([name, value]) => [`--${name}`, String(value)])];
}

export function commandOf({ experiment, selections }: Plan): string {
  const start = ["dplab", "exp", experiment.study?.file ?? experiment.name];
  return selections.map((selection) => [...start, ...selectionFlags(selection)].map(quote).join(" ")).join("; ");
}

function sampleNotes({ experiment, selections, groups }: Plan, data: Data): string[] {
  const range = (values: number[]): string => [...new Set(extent(values))].join(" to ");
  const notes: string[] = [];
  const [here, full] = [
    range(groups.filter(({ attempt }) => !attempt).map(({ jobs }) => jobs.filter(({ run }) => !run).length)),
    range(experiment.cells.map((cell) => cell.instances.full)),
  ];
  const isFull = here === full && (selections.some((selection) => selection.full) || !full.includes(" to "));
  if (full !== "1") notes.push(`Instances in a cell: ${here}.${isFull ? "" : ` --full runs ${full}.`}`);
  const [{ runs = 1, only }] = experiment.cells;
  if (only !== undefined) notes.push(`Only ${only ? "" : "un"}satisfiable formulas are kept.`);
  if (runs > 1) notes.push(`Runs of each solver on each instance: ${runs}.`);
  const trials = data.samples.flatMap((sample) => sample.trials);
  if (data.unrun) notes.push(`Incomplete: ${data.unrun} trials have not been run.`);
  const lost = trials.filter((trial) => failed(trial) && trial.status !== "bad_input").length;
  if (lost > 0) notes.push(`${lost} trials crashed or ran out of memory. The same command tries them again.`);
  return notes;
}

/** Trials with no answer and small samples show in the tables. A heavy tail does not. */
function tailNotes({ rows }: Data): string[] {
  const open = rows.filter(
    (row) => row.high === Infinity && row.capped === 0 && row.statistic !== "fit" && unitsIn(row) >= MIN_INSTANCES,
  );
  return [...group(open, ({ caveat }) => caveat)].map(
    ([caveat, own]) => `For ${own.length} of the numbers, the interval has no upper end: ${caveat}.`,
  );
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
    const arm = armsIn(cells).find((one) => labelOf(one) === solver) as Arm;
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

/** Whether every cell was asked for, and has trials. */
function isComplete({ experiment, selections, groups }: Plan, { samples }: Data): boolean {
  const isWhole = selections.some(({ where }) => where === undefined);
  const wanted = isWhole ? groups.filter(({ attempt }) => !attempt) : experiment.cells.flatMap(({ arms }) => arms);
  return samples.length === wanted.length;
}

export function findingsOf(plan: Plan, data: Data): Findings {
  const { experiment } = plan;
  const { name, title, paper, scored = true, computed = false, notes = [] } = experiment;
  const { pooled = [] } = data;
  const counted = data.rows.filter(({ unscored }) => !unscored);
  const verdicts = { agrees: 0, close: 0, differs: 0, undecided: 0 };
  for (const { verdict } of counted) if (verdict) verdicts[verdict]++;
  const without = (verdict: Verdict): number =>
    counted.filter((row) => row.verdict === verdict && !row.explained_by).length;
  const wrong = [...disagreements(data), ...(experiment.contradictions?.(data) ?? [])];
  const incomplete = isComplete(plan, data) ? undefined : "it needs every cell of the experiment";
  const tables = [...experiment.tables(data), poolTable(pooled), ...explanationTables(data.attempts)];
  return {
    name,
    title,
    paper,
    command: commandOf(plan),
    scored,
    computed,
    tables: tables.filter(({ rows }) => rows.length > 0),
    verdicts,
    explained: counted.filter((row) => row.explained_by).length,
    unexplained: { close: without("close"), differs: without("differs") },
    pooled,
    ...rulingsOf(experiment, data, wrong.length > 0 ? "a solver has given a wrong answer" : incomplete),
    notes: [
      ...sampleNotes(plan, data),
      ...checksNote(data.samples),
      ...tailNotes(data),
      ...refusalNotes(experiment, data),
      ...notes,
      ...(experiment.remarks?.(data) ?? []),
    ],
    disagreements: wrong,
  };
}
