// Section 6.4 and Table 6: queries before and after compilation.

import { group, max, median, sum, zip } from "d3-array";
import type { Sampled } from "../../../harness/estimating/estimate.ts";
import { estimateOf } from "../../../harness/estimating/observations.ts";
import { pairedRatio } from "../../../harness/estimating/pairs.ts";
import { MIN_INSTANCES } from "../../../harness/estimating/tails.ts";
import { generateCommand } from "../../../harness/external/shell.ts";
import { above, allOf, below, fact, NotEnoughData, trusted } from "../../../harness/statistics/rules.ts";
import { shown, withBand } from "../../../harness/statistics/wording.ts";
import { readRecords } from "../../../harness/storing/csv.ts";
import { capped } from "../../../harness/trials/status.ts";
import type { Trial } from "../../../harness/trials/trial.ts";
import type { Arm, Control, Experiment } from "../../../harness/types/experiment.ts";
import type { Point } from "../../../harness/types/figure.ts";
import type { Ruling, Table } from "../../../harness/types/findings.ts";
import type { Data, Sample } from "../../../harness/types/summary.ts";
import { replaced } from "../../common/controls.ts";
import { samplesOf } from "../../common/lookup.ts";
import { steps } from "../../common/sizes.ts";
import { DP, DR, deadEnds, HARD, meanOf, PAPER, readTable, shareOver } from "../common.ts";

const limits = { dead_ends: 50_000 };
const papersStop = "dead_end_limit";
const QUERIES = steps(1, 20, 1);
/** A wrong compiler makes thousands. */
const MOST_CONTRADICTIONS = 20;
const WHEN = ["before", "after"];
/** Section 6 has DR followed by backtracking without the heuristic. Section 6.4 does not say whether queries are. */
const IN_ORDER = "after, in order";
const ARMS: Arm[] = [
  { ...DP, limits, papersStop },
  DR,
  ...[...WHEN, IN_ORDER].flatMap((when) =>
    QUERIES.map(
      (query) =>
        ({
          solver: "query",
          label: `${when} ${query}`,
          options: { query, compiled: when !== "before", heuristic: when !== IN_ORDER },
          limits,
          papersStop,
        }) as const,
    ),
  ),
];

function trialsOf(data: Data, solver: string): Trial[] {
  return samplesOf(data, { solver })[0]?.trials ?? [];
}

/** The paper's chain also stopped DP-backtracking at the limit. */
function hardChains(data: Data): number[] {
  return trialsOf(data, "dp")
    .filter(capped)
    .map(({ index }) => index);
}

/** An unsatisfiable theory entails everything, so a query on it asks nothing. */
function chainsThatAre(satisfiable: boolean, data: Data): number[] {
  return trialsOf(data, "dr").flatMap(({ index, metrics }) => (metrics.satisfiable === satisfiable ? index : []));
}

function answers(data: Data, when: string, chains?: number[]): Trial[] {
  const wanted = chains && new Set(chains);
  return QUERIES.flatMap((query) =>
    trialsOf(data, `${when} ${query}`).filter(({ index }) => wanted?.has(index) ?? true),
  );
}

/** Compiling must change no answer, and an unsatisfiable chain must entail every literal. */
function contradictions(data: Data): string[] {
  const refuted = new Set(chainsThatAre(false, data));
  return QUERIES.flatMap((query) => {
    const answered = [...WHEN, IN_ORDER]
      .flatMap((when) => trialsOf(data, `${when} ${query}`))
      .filter((trial) => !capped(trial));
    return byChain(answered).flatMap((own) => {
      const said = new Set(own.map(({ metrics }) => metrics.entailed));
      if (refuted.has(own[0].index)) said.add(1);
      return said.size > 1
        ? `query ${query} is both entailed and not entailed. The instance: ${generateCommand(own[0])}`
        : [];
    });
  }).slice(0, MOST_CONTRADICTIONS);
}

function byChain(trials: readonly Trial[]): Trial[][] {
  return [...group(trials, ({ index }) => index).values()];
}

/** All the queries as one sample, in which each chain has 20 values. */
function queriesOn(data: Data, when: string, chains?: number[]): Sample {
  const trials = answers(data, when, chains);
  if (trials.length === 0) throw new NotEnoughData("there are no such queries");
  return { at: {}, solver: when, papersStop, trials };
}

/** The dead ends before DR over those after it. */
function saving(data: Data, chains?: number[], when: string = "after"): Sampled {
  return trusted(pairedRatio([[queriesOn(data, "before", chains), queriesOn(data, when, chains)]], "dead_ends"));
}

function percentOver(limit: number, queries: Sample): Sampled {
  return trusted(estimateOf(queries, shareOver(limit)));
}

function queryTables(data: Data): Table[] {
  const [chain] = hardChains(data);
  const [before, after] = WHEN.map((when) => answers(data, when, [chain]));
  const theirs = readTable(readRecords, 6);
  const satisfiable = trialsOf(data, "dr").find(({ index }) => index === chain)?.metrics.satisfiable;
  const ours = (trial: Trial | undefined): string => (trial ? String(deadEnds(trial)) : "");
  const columns = ["before DR", "after DR"];
  const shape = (name: string, counts: number[]): string[] => {
    const share = (test: (count: number) => boolean): number | undefined =>
      counts.length > 0 ? (100 * counts.filter(test).length) / counts.length : undefined;
    return [
      name,
      counts.length,
      median(counts),
      share((count) => count > HARD),
      share((count) => count > limits.dead_ends),
    ].map(shown);
  };
  const described =
    chain === undefined
      ? "No chain in this sample reached the limit."
      : `Ours is the first chain to reach the limit: index ${chain}, ${satisfiable ? "" : "un"}satisfiable.`;
  return [
    {
      caption: `Dead ends on 20 random one-literal queries. ${described}`,
      groups: [
        { title: "", columns: ["query"] },
        { title: "dplab", columns },
        { title: "paper, on its own chain", columns },
      ],
      rows: theirs.map((row, i) => [
        row.query,
        ours(before[i]),
        ours(after[i]),
        row.before_dead_ends,
        row.after_dead_ends,
      ]),
    },
    {
      caption: "The shape of those numbers.",
      groups: [
        { title: "", columns: ["queries on"] },
        { title: "dead ends", columns: ["queries", "median", `% over ${HARD}`, "% at the limit"] },
      ],
      rows: WHEN.flatMap((when) => [
        shape(
          `the paper's chain, ${when} DR`,
          theirs.map((row) => Number(row[`${when}_dead_ends`])),
        ),
        shape(`our chains that reach the limit, ${when} DR`, answers(data, when, hardChains(data)).map(deadEnds)),
        shape(`our unsatisfiable chains, ${when} DR`, answers(data, when, chainsThatAre(false, data)).map(deadEnds)),
        shape(`our satisfiable chains, ${when} DR`, answers(data, when, chainsThatAre(true, data)).map(deadEnds)),
      ]),
    },
  ];
}

/** The queries have nothing to do with the paper's, so both are drawn in order of difficulty. */
function ranked(data: Data, when: string): Point[] {
  const ours = answers(data, when, hardChains(data).slice(0, 1)).map(deadEnds);
  const theirs = readTable(readRecords, 6).map((row) => Number(row[`${when}_dead_ends`]));
  for (const counts of [ours, theirs]) counts.sort((a, b) => a - b);
  return theirs.map((published, i) => ({
    series: `${when} DR`,
    x: i + 1,
    y: ours[i],
    published,
    capped: ours[i] > limits.dead_ends,
  }));
}

function savesOnBothKinds(data: Data): Ruling {
  const real = saving(data, chainsThatAre(true, data));
  const vacuous = saving(data, chainsThatAre(false, data));
  return allOf([
    above(`dead ends before / after, on the ${real.instances} satisfiable chains:`, real, 10),
    above(`on the ${vacuous.instances} unsatisfiable ones:`, vacuous, 10),
  ]);
}

/** After DR, each of the paper's 20 queries has exactly one dead end. */
function wasTheirsUnsatisfiable(data: Data): string {
  const [unsatisfiable, satisfiable] = [false, true].map((kind) => {
    const chains = byChain(answers(data, "after", chainsThatAre(kind, data)));
    return { all: chains.length, alike: chains.filter((own) => own.every((trial) => deadEnds(trial) === 1)).length };
  });
  if (unsatisfiable.all < MIN_INSTANCES) throw new NotEnoughData(`it needs ${MIN_INSTANCES} unsatisfiable chains`);
  const verdict = unsatisfiable.alike > 10 * satisfiable.alike ? "very likely" : "we cannot tell";
  return `${verdict}. After DR each of its 20 queries has exactly one dead end. So have those of ${unsatisfiable.alike} of our ${unsatisfiable.all} unsatisfiable chains, and of ${satisfiable.alike} of our ${satisfiable.all} satisfiable ones`;
}

function queriesReplaced(text: string, when: string, by: string): Control {
  return replaced(text, ({ solver }) => (solver.startsWith(`${when} `) ? [{ solver: solver.replace(when, by) }] : []));
}

const NO_COMPILING = queriesReplaced("The compiler returns the theory as it is.", "after", "before");

export const drTable6: Experiment = {
  name: "dr-table6",
  title: "Table 6: queries on a chain of 20 subtheories, before and after DR",
  paper: PAPER,
  notes: [
    `As in the paper, backtracking stops after ${limits.dead_ends} dead ends. One chain cannot be compared with another by a verdict.`,
  ],
  cells: [
    {
      generator: "chain",
      parameters: { subtheories: 20, clauses: 13 },
      arms: ARMS,
      // About one chain in 25 reaches the limit, and a claim about those needs 20 of them.
      instances: { quick: 200, full: 800 },
      cost: 0.001,
    },
  ],
  measures: [meanOf("dead_ends")],
  tables: queryTables,
  figure: (data) => [
    {
      title: "",
      x: "queries, from the easiest to the hardest",
      y: "dead ends",
      yScale: "log0",
      publishedAs: "the paper's chain",
      note: "The published points are those of another chain, which is lost: only the shapes can be compared",
      points: WHEN.flatMap((when) => ranked(data, when)),
    },
  ],
  contradictions,
  claims: [
    {
      source: "section 6.4",
      text: "DR is extremely useful as preprocessing for queries on chains (read as: a tenth of the dead ends, on satisfiable chains and on unsatisfiable ones).",
      test: savesOnBothKinds,
      control: NO_COMPILING,
      kinder: [
        {
          source: "section 6.4",
          text: "It leaves a tenth of the dead ends over all chains together.",
          test(data) {
            const [vacuous, all] = [chainsThatAre(false, data), undefined].map((chains) =>
              sum(answers(data, "before", chains), deadEnds),
            );
            const what = `with ${shown((100 * vacuous) / all)}% of the dead ends on unsatisfiable chains, before / after =`;
            return above(what, saving(data), 10);
          },
          control: NO_COMPILING,
        },
        {
          source: "section 6.4",
          text: "Queries on the extension may be significantly faster (read as: a tenth of the dead ends on some satisfiable chain).",
          test(data) {
            const totals = (when: string): number[] =>
              byChain(answers(data, when, chainsThatAre(true, data))).map((own) => sum(own, deadEnds));
            const chains = zip(totals("before"), totals("after"));
            const faster = chains.filter(([before, after]) => before > 0 && before >= 10 * after).length;
            return fact(faster > 0, `on ${faster} of ${chains.length} chains`);
          },
          control: NO_COMPILING,
        },
      ],
    },
    {
      source: "section 6.4",
      text: "Queries on the extension are practically backtrack-free (read as: on satisfiable chains, under 5% take more than 10 dead ends).",
      test: (data) => {
        const after = queriesOn(data, "after", chainsThatAre(true, data));
        return below(`the most dead ends are ${max(after.trials, deadEnds)}; % over 10:`, percentOver(10, after), 5);
      },
      control: NO_COMPILING,
    },
    {
      source: "section 6.4",
      text: `On a hard chain most queries are about as hard as satisfiability (read as: over ${HARD} dead ends).`,
      test: (data) => {
        const hard = hardChains(data);
        return above(
          `% of the queries on ${hard.length} hard chains:`,
          percentOver(HARD, queriesOn(data, "before", hard)),
          50,
        );
      },
      control: queriesReplaced("The queries on the theory are replaced by those on its extension.", "before", "after"),
    },
  ],
  questions: [
    { text: "Was the paper's own chain unsatisfiable?", answer: wasTheirsUnsatisfiable },
    {
      text: "What if the queries after DR go along the ordering, without the heuristic? We tried that reading first.",
      answer(data) {
        const [satisfiable, all] = [chainsThatAre(true, data), undefined].map((chains) =>
          withBand(saving(data, chains, IN_ORDER)),
        );
        return `dead ends before / after are ${satisfiable} on the satisfiable chains, and ${all} over all`;
      },
    },
  ],
};
