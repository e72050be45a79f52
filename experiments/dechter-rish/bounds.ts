// The complexity theorems of sections 3 and 4. Each O(...) is taken with the constant that its proof gives.
import type { Values } from "../../cnf/options.ts";
import { metricOf } from "../../harness/statistics/samples.ts";
import type { Cell, Claim, Experiment, Measure } from "../../harness/types/experiment.ts";
import type { Data } from "../../harness/types/summary.ts";
import { samplesOf, withinBound } from "../common/claims.ts";
import { curves, measureName, pivot, select } from "../common/views.ts";
import { PAPER } from "./common.ts";

const SYMBOLS = [5, 10, 20];
const TWO_CNF = "2-CNF";

function cell(family: string, generator: string, parameters: Values, size: Values, symbols: number[] = [5]): Cell {
  const arms = symbols.map((c) => ({ solver: "bounds", label: `c = ${c}`, options: { symbols: c } }));
  return { generator, parameters, labels: { family, ...size }, arms, instances: { quick: 50, full: 50 }, cost: 0.005 };
}

const CELLS: Cell[] = [
  ...[20, 40, 80, 160].map((n) => cell(TWO_CNF, "uniform", { n, m: n, k: 2 }, { n, m: n }, SYMBOLS)),
  ...[6, 8, 10].map((n) => cell("3-CNF", "uniform", { n, m: 4 * n }, { n, m: 4 * n })),
  ...[5, 10, 20, 40].map((subtheories) =>
    cell("chain", "chain", { subtheories, clauses: 9 }, { n: 5 * subtheories, m: 10 * subtheories - 1 }),
  ),
];

/** What a trial's bounds are made of: n variables, m clauses, E of the extension, w* and c symbols. */
type Sizes = Record<"n" | "m" | "E" | "w" | "c", number>;

interface Bound {
  source: string;
  text: string;
  metric: string;
  name: string;
  family?: string;
  of(sizes: Sizes): number;
}

const BOUNDS: Bound[] = [
  {
    source: "section 3, Theorem 2",
    text: "DR takes O(n |E|^2) steps",
    metric: "resolvents",
    name: "n |E|^2 / 4",
    of: ({ n, E }) => (n * E ** 2) / 4,
  },
  {
    source: "section 4, Theorem 4",
    text: "A 2-CNF has an extension of size O(n^2)",
    metric: "extension_size",
    name: "2n^2",
    family: TWO_CNF,
    of: ({ n }) => 2 * n ** 2,
  },
  {
    source: "section 4, Corollary 2",
    text: "A query on the first c symbols of a 2-CNF's extension takes O(c^3) steps, whatever n is",
    metric: "query_resolvents",
    name: "4c^3 / 3",
    family: TWO_CNF,
    of: ({ c }) => (4 * c ** 3) / 3,
  },
  {
    source: "section 4.1, Theorem 5",
    text: "The extension has O(n 3^w*) clauses",
    metric: "extension_size",
    name: "2n 3^w*",
    of: ({ n, w }) => 2 * n * 3 ** w,
  },
  {
    source: "section 4.2, Theorem 7",
    text: "Min-diversity takes O(n^2 m) steps; ours finds each diversity in one",
    metric: "diversities",
    name: "n^2 m",
    of: ({ n, m }) => n ** 2 * m,
  },
  {
    source: "section 4.2.1, Theorem 11",
    text: "Figure 5 takes O(n^2 m^3) steps, m for each resolvent",
    metric: "figure5_resolvents",
    name: "n^2 m^2 / 4",
    of: ({ n, m }) => (n ** 2 * m ** 2) / 4,
  },
];

function shares(data: Data, { metric, family, of }: Bound): number[] {
  return samplesOf(data, family ? { family } : {}).flatMap(({ at, solver, trials }) =>
    trials.map((trial) => {
      const value = (name: string): number => metricOf(trial, name) ?? 0;
      const c = Number(solver.slice("c = ".length));
      return (
        value(metric) /
        of({ n: Number(at.n), m: Number(at.m), E: value("extension_size"), w: value("induced_width"), c })
      );
    }),
  );
}

function claimOf(bound: Bound): Claim {
  const words = bound.metric.replaceAll("_", " ");
  return {
    source: bound.source,
    text: `${bound.text} (read as: ${words} at most ${bound.name}).`,
    test: (data) => withinBound("share of the bound", shares(data, bound)),
  };
}

const STEPS = ["resolvents", "extension_size", "diversities", "figure5_resolvents"];
const QUERIES: Measure = { metric: "query_resolvents", statistic: "max", at: { family: TWO_CNF } };
const AXIS = { x: "variables n", along: "n", xScale: "log2" } as const;

export const drBounds: Experiment = {
  name: "dr-bounds",
  title: "The complexity theorems, in resolvents",
  paper: PAPER,
  notes: ["These are worst-case bounds, so random formulas stay far below them. Subsumption is off, as in Figure 1."],
  cells: CELLS,
  measures: [...STEPS.map((metric): Measure => ({ metric, statistic: "mean", arms: ["c = 5"] })), QUERIES],
  tables: ({ rows }) => [
    pivot(select(rows, { statistic: "mean" }), {
      caption: "Steps and sizes.",
      by: ["family", "n", "m"],
      column: measureName,
    }),
    pivot(select(rows, { metric: QUERIES.metric }), {
      caption: "The most resolvents of any query on the first c symbols of a 2-CNF.",
      by: ["n"],
      column: (row) => row.solver,
    }),
  ],
  figure: ({ rows }) => [
    ...["resolvents", "diversities", "figure5_resolvents"].map((metric, i) =>
      curves(select(rows, { metric }), {
        ...AXIS,
        title: ["DR (Theorem 2)", "Min-diversity (Theorem 7)", "Figure 5 (Theorem 11)"][i],
        y: i === 1 ? "mean diversities computed" : "mean resolvents",
        yScale: "log",
        series: ({ at }) => String(at.family),
      }),
    ),
    curves(select(rows, { metric: QUERIES.metric }), {
      ...AXIS,
      title: "Queries on a 2-CNF (Corollary 2)",
      y: "most resolvents",
      yScale: "linear",
    }),
  ],
  claims: BOUNDS.map(claimOf),
};
