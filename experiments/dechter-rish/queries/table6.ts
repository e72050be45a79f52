// Section 6.4 and Table 6: queries on chains, before and after compilation.

import { zip } from "d3-array";
import { MIN_INSTANCES } from "../../../harness/estimating/tails.ts";
import { above, NotEnoughData } from "../../../harness/statistics/rules.ts";
import { withBand } from "../../../harness/statistics/wording.ts";
import type { Experiment } from "../../../harness/types/experiment.ts";
import type { Ruling } from "../../../harness/types/findings.ts";
import type { Data } from "../../../harness/types/summary.ts";
import { percentTrue } from "../../common/lookup.ts";
import { DP, DR, deadEnds, HARD, meanOf, PAPER } from "../common.ts";
import {
  AFTER,
  AFTER_IN_ORDER,
  BEFORE,
  byFormula,
  COMPILED_ALREADY,
  contradictions,
  deadEndsPlusOne,
  type Formulas,
  isBacktrackFree,
  LIMIT,
  medianSaving,
  NO_COMPILING,
  percentOver,
  queriesOn,
  STOPPED,
  satisfiable,
  unsatisfiable,
} from "./queries.ts";
import { hardChains, oneChainTable, queryPanel, shapeTable } from "./table6-outputs.ts";

export const drTable6: Experiment = {
  name: "dr-table6",
  title: "Table 6: queries on a chain of 20 subtheories, before and after DR",
  paper: PAPER,
  notes: [
    `As in the paper, backtracking stops after ${LIMIT} dead ends. One chain cannot be compared with another by a verdict.`,
    "A chain's saving is (dead ends before DR + 1) / (dead ends after DR + 1), over its 20 queries together.",
  ],
  cells: [
    {
      generator: "chain",
      parameters: { subtheories: 20, clauses: 13 },
      arms: [{ ...DP, ...STOPPED }, DR, ...BEFORE, ...AFTER, ...AFTER_IN_ORDER],
      // About one chain in 25 reaches the limit, and a claim about those needs 20 of them.
      instances: { quick: 200, full: 800 },
      cost: 0.001,
    },
  ],
  measures: [meanOf("dead_ends")],
  tables: (data) => [oneChainTable(data), shapeTable(data)],
  figure: (data) => [queryPanel(data)],
  contradictions,
  claims: [
    {
      source: "section 6.4",
      text: "They observed DR to be extremely useful as preprocessing, on a chain that stopped backtracking at the limit (read as: on such chains the median saving is over 10).",
      test: (data) => above("median saving", medianSaving(hardChains(data)), 10),
      control: NO_COMPILING,
    },
    {
      source: "section 6.4",
      text: "Queries on the extension may be significantly faster (read as: on satisfiable chains the median saving is over 2).",
      test: savesOnSatisfiableChains,
      control: NO_COMPILING,
    },
    {
      source: "section 6.4",
      text: "Queries on the extension are practically backtrack-free (read as: on satisfiable chains, under 5% take more than 10 dead ends).",
      test: (data) => isBacktrackFree("", satisfiable(data)),
      control: NO_COMPILING,
    },
    {
      source: "section 6.4",
      text: `On a hard chain most queries are about as hard as satisfiability (read as: over ${HARD} dead ends).`,
      test: (data) => {
        const hard = hardChains(data);
        return above(`% of the queries on ${hard.indices.size} hard chains:`, percentOver(HARD, hard, BEFORE), 50);
      },
      control: COMPILED_ALREADY,
    },
  ],
  questions: [
    { text: "Does every satisfiable chain gain?", answer: winnersAndLosers },
    { text: "Was the paper's own chain unsatisfiable?", answer: wasTheirsUnsatisfiable },
    {
      text: "What if the queries after DR go along the ordering, without the heuristic? We tried that reading first.",
      answer: (data) =>
        `on satisfiable chains the median saving is ${withBand(medianSaving(satisfiable(data), AFTER_IN_ORDER))}`,
    },
  ],
};

function savesOnSatisfiableChains(data: Data): Ruling {
  const saving = medianSaving(satisfiable(data));
  const { measured, low, high, instances } = saving;
  return { ...above(`median saving on ${instances} chains:`, saving, 2), figures: { measured, low, high } };
}

function winnersAndLosers(data: Data): string {
  const before = deadEndsPlusOne(satisfiable(data), BEFORE).map(deadEnds);
  const after = deadEndsPlusOne(satisfiable(data), AFTER).map(deadEnds);
  const savings = zip(before, after).map(([first, second]) => first / second);
  const gaining = percentTrue(savings.map((saving) => saving > 1));
  const farWorse = savings.filter((saving) => saving < 1 / 10).length;
  const worst = Math.round(1 / Math.min(...savings));
  return `of ${savings.length} chains, % that gain: ${withBand(gaining)}. After DR, ${farWorse} have over 10 times the dead ends, and the worst has ${worst} times`;
}

/** After DR, each of the paper's 20 queries has exactly one dead end. */
function wasTheirsUnsatisfiable(data: Data): string {
  const likeTheirs = (chains: Formulas): number =>
    byFormula(queriesOn(chains, AFTER)).filter((own) => own.every((query) => deadEnds(query) === 1)).length;
  const refuted = unsatisfiable(data);
  const others = satisfiable(data);
  if (refuted.indices.size < MIN_INSTANCES) throw new NotEnoughData(`it needs ${MIN_INSTANCES} unsatisfiable chains`);
  const verdict = likeTheirs(refuted) > 10 * likeTheirs(others) ? "very likely" : "we cannot tell";
  return `${verdict}. After DR each of its 20 queries has exactly one dead end. So have those of ${likeTheirs(refuted)} of our ${refuted.indices.size} unsatisfiable chains, and of ${likeTheirs(others)} of our ${others.indices.size} satisfiable ones`;
}
