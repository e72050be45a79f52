// Section 4 remarks that Algorithm 1 can detect "any minimum unsatisfiable subset of clauses".

import { NotEnoughData } from "../../harness/statistics/findings.ts";
import { metricOf } from "../../harness/statistics/samples.ts";
import type { Experiment } from "../../harness/types/experiment.ts";
import { fact, pairsOf, ratioOfSums, trialsOf, withBand } from "../common/claims.ts";
import { curves, measureName, pivot, select } from "../common/views.ts";
import { PAPER } from "./examples.ts";

export const falSubsets: Experiment = {
  name: "fal-subsets",
  title: "Unsatisfiable subsets from the table of falsifying strings",
  paper: PAPER,
  notes: [
    "The prefix is the clauses read when the table first covers every assignment. The minimal subset, from which no clause can go, takes a further pass for each of its clauses; that is not in the paper.",
  ],
  cells: [6, 8, 10, 12].map((n) => ({
    generator: "uniform",
    parameters: { n, m: 6 * n },
    arms: [{ solver: "fal-subset" }, { solver: "dp" }],
    instances: { quick: 50, full: 50 },
    cost: 0.01,
  })),
  measures: [
    { metric: "satisfiable", statistic: "percent", arms: ["dp"] },
    { metric: "prefix_clauses", statistic: "mean" },
    { metric: "minimal_clauses", statistic: "mean" },
  ],
  tables: ({ rows }) => [
    pivot(rows, {
      caption: "Random 3-CNF. The sizes are of the unsatisfiable formulas.",
      by: ["n", "m"],
      column: measureName,
    }),
  ],
  figure: ({ rows }) => [
    curves(select(rows, { statistic: "mean" }), {
      title: "",
      x: "variables n",
      along: "n",
      y: "mean clauses",
      yScale: "linear",
      series: ({ metric }) => (metric === "prefix_clauses" ? "prefix" : "minimal subset"),
    }),
  ],
  claims: [
    {
      source: "section 4",
      text: "Counting inside the main loop detects a minimum unsatisfiable subset (read as: the shortest unsatisfiable prefix, on just the formulas that DP-backtracking refutes).",
      test: (data) => {
        const pairs = pairsOf(data, {}, "fal-subset", "dp");
        const refuted = pairs.filter(([, dp]) => !dp.metrics.satisfiable).length;
        if (refuted === 0) throw new NotEnoughData("no formula was unsatisfiable");
        const wrong = pairs.filter(([fal, dp]) => "prefix_clauses" in fal.metrics === dp.metrics.satisfiable).length;
        return fact(
          wrong === 0,
          `of ${pairs.length} formulas ${refuted} are unsatisfiable, and ${wrong} are misjudged`,
        );
      },
    },
  ],
  questions: [
    {
      text: "Is that prefix minimal, in the sense that no clause of it can go?",
      answer: (data) => {
        const sizes = trialsOf(data, { solver: "fal-subset" }).flatMap((trial): [number, number][] => {
          const [prefix, minimal] = ["prefix_clauses", "minimal_clauses"].map((metric) => metricOf(trial, metric));
          return prefix && minimal ? [[prefix, minimal]] : [];
        });
        const same = sizes.filter(([prefix, minimal]) => prefix === minimal).length;
        return `in ${same} of ${sizes.length} formulas; it has ${withBand(ratioOfSums(sizes))} times the clauses of a minimal subset`;
      },
    },
  ],
};
