// Section 6.4 and Table 6: queries before and after compilation.
import { group, max, median, sum } from "d3-array";
import { readRecords } from "../../../harness/storing/csv.ts";
import { capped } from "../../../harness/trials/status.ts";
import type { Trial } from "../../../harness/trials/trial.ts";
import type { Arm, Experiment } from "../../../harness/types/experiment.ts";
import type { Point } from "../../../harness/types/figure.ts";
import type { Table } from "../../../harness/types/findings.ts";
import type { Data, Estimate } from "../../../harness/types/summary.ts";
import { atLeast, atMost, fact, ratioOfSums, samplesOf } from "../../common/claims.ts";
import { steps } from "../../common/sizes.ts";
import { shown } from "../../common/views.ts";
import { DP, DR, deadEnds, HARD, meanOf, PAPER, readTable } from "../common.ts";

const limits = { dead_ends: 50_000 };
const QUERIES = steps(1, 20, 1);
const WHEN = ["before", "after"];
const ARMS: Arm[] = [
  { ...DP, limits },
  DR,
  ...WHEN.flatMap((when) =>
    QUERIES.map((query) => ({
      solver: "query",
      label: `${when} ${query}`,
      options: { query, compiled: when === "after" },
      limits,
    })),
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

function answers(data: Data, when: string, chains?: number[]): Trial[] {
  return QUERIES.flatMap((query) =>
    trialsOf(data, `${when} ${query}`).filter(({ index }) => chains?.includes(index) ?? true),
  );
}

/** Queries on one chain are not independent, so every band here comes from resampling whole chains. */
function byChain(trials: readonly Trial[]): Trial[][] {
  return [...group(trials, ({ index }) => index).values()];
}

/** The dead ends of each chain's queries, before DR and after. */
function totalsByChain(data: Data): [number, number][] {
  const after = group(answers(data, "after"), ({ index }) => index);
  return byChain(answers(data, "before")).map((own) => [
    sum(own, deadEnds),
    sum(after.get(own[0].index) ?? [], deadEnds),
  ]);
}

function percentOver(limit: number, trials: readonly Trial[]): Estimate {
  return ratioOfSums(
    byChain(trials).map((own) => [100 * own.filter((trial) => deadEnds(trial) > limit).length, own.length]),
  );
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
        shape(`all our chains, ${when} DR`, answers(data, when).map(deadEnds)),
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
  claims: [
    {
      source: "section 6.4",
      text: "Queries on the extension may be significantly faster than on the theory (read as: a tenth of the dead ends on some chain).",
      test: (data) => {
        const chains = totalsByChain(data);
        const faster = chains.filter(([before, after]) => before > 0 && before >= 10 * after).length;
        return fact(faster > 0, `on ${faster} of ${chains.length} chains`);
      },
    },
    {
      source: "section 6.4",
      text: "DR is extremely useful as preprocessing on chains (read as: a tenth of the dead ends over all chains).",
      test: (data) => atLeast("dead ends before / after =", ratioOfSums(totalsByChain(data)), 10),
    },
    {
      source: "section 6.4",
      text: "Queries on the extension are practically backtrack-free (read as: under 5% take more than 10 dead ends).",
      test: (data) => {
        const after = answers(data, "after");
        return atMost(`the most dead ends are ${max(after, deadEnds)}; % over 10:`, percentOver(10, after), 5);
      },
    },
    {
      source: "section 6.4",
      text: `On a hard chain most queries are about as hard as satisfiability (read as: over ${HARD} dead ends).`,
      test: (data) => {
        const hard = hardChains(data);
        return atLeast(
          `% of the queries on ${hard.length} hard chains:`,
          percentOver(HARD, answers(data, "before", hard)),
          50,
        );
      },
    },
  ],
};
