// Section 3: CDP with splits on a random literal and no unit rule, against the recurrence T(m, n) and its bounds.
import { cross, greatest, range } from "d3-array";
import type { Values } from "../../cnf/options.ts";
import type { Arm, Cell, Experiment } from "../../harness/types/experiment.ts";
import type { Ruling } from "../../harness/types/findings.ts";
import type { Data, Estimate, Summary } from "../../harness/types/summary.ts";
import { allOf, atMost, between, exactly, fact, over, rowOf, rowsOf, withBand } from "../common/claims.ts";
import { curves, pivot, select, shown, solverAndMeasure } from "../common/views.ts";
import {
  computed,
  exponentOf,
  independentCell,
  largeTable,
  MAX_T,
  MAX_V,
  MEAN_COST,
  pName,
} from "../purdom-brown/common.ts";
import { degree, type Recurrence, solveRecurrence } from "../purdom-brown/recurrences.ts";
import { PAPER } from "./cells.ts";

const PS = [0.2, 1 / 3, 0.5];
const MS = [5, 10, 20, 40, 80];
const N = 16;
/** With few variables they run out, and the cost stops growing in m for that reason alone. */
const N_FOR_GROWTH = 32;
const UNEQUAL = { p1: 1 / 3, p2: 0.5 };
const ANALYSED: Arm = {
  solver: "cdp-cost",
  label: "random splits",
  options: { small: 0, unit: false, split: "random-literal" },
};
const REFINED: Arm = { solver: "cdp-cost", label: "refined" };

const d = (p: number): number => Math.ceil(degree(p));
const guess = (p: number, m: number): number => 3e-6 * m ** Math.min(degree(p), 2);

function growthCell(p1: number, p2: number, m: number): Cell {
  const cell = independentCell(p1, m, N_FOR_GROWTH, [ANALYSED], 4 * guess(p1, m), { p: p1 });
  return { ...cell, parameters: { ...cell.parameters, p2 } };
}

function theory({ samples }: Data): Summary[] {
  return samples
    .filter(({ solver }) => solver === ANALYSED.label)
    .flatMap(({ at }) => {
      const [p, m, n] = [at.p, at.m, at.n].map(Number);
      if (n === N_FOR_GROWTH) return [computed(at, "2m^d", "calls", 2 * m ** degree(p))];
      return [
        computed(at, "T(m, n)", "cost", largeTable("T", p)[m][n]),
        computed(at, "conditioned T", "cost", solveRecurrence("conditioned T", p, m, n)[m][n]),
        computed(at, "m^d n", "cost", m ** d(p) * n),
      ];
    });
}

/** For each p, the cell where the first is highest against the second. */
function staysBelow(data: Data, first: string, second: string): Ruling {
  return allOf(
    PS.map((p) => {
      const at = { p, n: N, metric: "cost" };
      const ratios = rowsOf(data, { ...at, solver: first }).map((row) => ({
        m: row.at.m,
        ...over(row, rowOf(data, { ...at, m: row.at.m, solver: second })),
      }));
      const worst = greatest(ratios, (ratio) => ratio.high) as (typeof ratios)[number];
      return atMost(`${pName(p)}, m = ${worst.m}: ${first} / ${second} =`, worst, 1);
    }),
  );
}

function measuredAt(data: Data, at: Values, m: number): Summary {
  return rowOf(data, { ...at, m, n: N_FOR_GROWTH, solver: String(ANALYSED.label) });
}

/** The slope of the logarithms from m = 10 to 80. */
function measuredExponent(data: Data, at: Values): Estimate {
  const { measured, low, high } = over(measuredAt(data, at, 80), measuredAt(data, at, 10));
  const slope = (factor: number): number => Math.log(factor) / Math.log(8);
  return { measured: slope(measured), low: slope(low), high: slope(high) };
}

/** Appendix A's Lemma 1: the greatest S(m, n) over its bound, and the m at which the bound is passed. */
function lemma1(recurrence: Recurrence): { most: number; passedAt: number[] } {
  const S = largeTable(recurrence, 1 / 3);
  const shares = range(1, MAX_T + 1).map((m) =>
    Math.max(...range(1, MAX_V + 1).map((n) => S[m][n] / (1.5 ** (m - 1) * m * n))),
  );
  return { most: Math.max(...shares), passedAt: shares.flatMap((share, i) => (share > 1 ? [i + 1] : [])) };
}

/** The probability at which -1 / log2(1 - p) is this whole number. */
const pOfDegree = (whole: number): number => 1 - 2 ** (-1 / whole);

export const cdpBound: Experiment = {
  name: "cdp-bound",
  title: "The cost of CDP against its average-time bound",
  paper: PAPER,
  notes: [
    "Equation 2, the recurrence T, is illegible in our copy of the paper, and was rebuilt from the prose around it.",
    "A call on m clauses and n variables costs mn, so c = 1. The bound m^d n is drawn with constant 1, which the theorem does not promise.",
    "T drops the case that the split literal is absent without scaling up the others. conditioned T, which is not in the paper, does scale them.",
  ],
  cells: [
    ...cross(PS, MS, (p, m) => independentCell(p, m, N, [ANALYSED, REFINED], guess(p, m), { p })),
    ...cross([{ p1: 1 / 3, p2: 1 / 3 }, { p1: 0.5, p2: 0.5 }, UNEQUAL], MS.slice(1), ({ p1, p2 }, m) =>
      growthCell(p1, p2, m),
    ),
  ],
  measures: [MEAN_COST, { metric: "calls", statistic: "mean", at: { n: N_FOR_GROWTH } }],
  derive: theory,
  tables: ({ rows }) => [
    pivot(select(rows, { n: N }), {
      caption: `Cost with n = ${N}: measured means, the recurrence and the bound.`,
      by: ["p", "m"],
      column: (row) => row.solver,
    }),
    pivot(select(rows, { n: N_FOR_GROWTH }), {
      caption: `Growth with n = ${N_FOR_GROWTH}. The estimate 2m^d takes the lower probability, and d unrounded.`,
      by: ["p1", "p2", "m"],
      column: solverAndMeasure,
    }),
  ],
  figure: ({ rows }) => {
    const axes = { x: "clauses m", along: "m", xScale: "log2", yScale: "log2" } as const;
    const calls = select(rows, { metric: "calls" }).filter(({ at }) => at.p1 === at.p2);
    return [
      ...PS.map((p) => curves(select(rows, { p, n: N }), { ...axes, title: `${pName(p)}, d = ${d(p)}`, y: "cost" })),
      curves(calls, {
        ...axes,
        title: `Calls, n = ${N_FOR_GROWTH}`,
        y: "calls",
        series: ({ solver, at }) => `${solver}, ${pName(at.p)}`,
      }),
    ];
  },
  claims: [
    {
      source: "section 3.2, Theorem 1",
      text: "At p = 1/3, CDP with splits on a random literal and no unit rule takes O(m^2 n) on average (read as: the exponent of its measured cost is at most 2).",
      test: (data) => atMost("exponent", measuredExponent(data, { p1: 1 / 3, p2: 1 / 3, metric: "cost" }), 2),
    },
    {
      source: "section 3.3, Theorem 2",
      text: `T = O(m^d n) with d = ceil(-1 / log2(1 - p)), where condition 8 of the proof asks for d > 1 (read as: its exponent from m = ${MAX_T / 2} to ${MAX_T} is at most d).`,
      test: () =>
        allOf(
          [
            [0.2, 4],
            [pOfDegree(3), 3],
            [pOfDegree(2), 2],
            [1 / 3, 2],
          ].map(([p, bound]) =>
            atMost(`${pName(p)}, d = ${bound}: exponent`, exactly(exponentOf(largeTable("T", p))), bound),
          ),
        ),
    },
    {
      source: "section 3.3",
      text: "With unequal probabilities, Theorem 2 holds for the lowest (read as: at 1/3 and 1/2 the exponent of the measured cost is at most 2).",
      test: (data) => atMost("exponent", measuredExponent(data, { ...UNEQUAL, metric: "cost" }), 2),
    },
    {
      source: "section 3.3",
      text: "The calls are estimated at 2m^d, with d unrounded (read as an order of growth: the exponent is within 15% of d).",
      test: (data) =>
        allOf(
          [1 / 3, 0.5].map((p) => {
            const at = { p1: p, p2: p, metric: "calls" };
            const factor = measuredAt(data, at, 80).measured / (2 * 80 ** degree(p));
            const what = `${pName(p)}, d = ${shown(degree(p))}: ${shown(factor)} times the estimate at m = 80, with exponent`;
            return between(what, measuredExponent(data, at), 0.85 * degree(p), 1.15 * degree(p));
          }),
        ),
    },
    {
      source: "section 1",
      text: "The actual time of CDP is lower than the bound of the analysis (read as: below T, with c = 1).",
      test: (data) => staysBelow(data, "refined", "T(m, n)"),
    },
    {
      source: "section 4",
      text: "The refinements improve CDP (read as: it costs less than the variant that is analysed).",
      test: (data) => staysBelow(data, "refined", "random splits"),
    },
    {
      source: "Appendix A, Lemma 1",
      text: "At p = 1/3, Goldberg's S is at most (3/2)^(m-1) cmn (read with S = 0 where m or n is 0, as Goldberg has it and the bound needs).",
      test: () => {
        const [goldbergs, fromOne] = [lemma1("equation 1"), lemma1("S")];
        const aside = `starting S from 1, as the appendix does, passes it at m = ${fromOne.passedAt.join(", ")}`;
        return fact(goldbergs.most <= 1, `the greatest S / bound is ${shown(goldbergs.most)}; ${aside}`);
      },
    },
    {
      source: "Appendix A, Lemma 2",
      text: "At p = 1/3, T is at most 3 times Goldberg's S.",
      test: () => {
        const [T, S] = [largeTable("T", 1 / 3), largeTable("S", 1 / 3)];
        const most = Math.max(...T.map((row, m) => Math.max(...row.map((value, n) => value / S[m][n]))));
        return fact(most <= 3, `the greatest T / S up to m = ${MAX_T} and n = ${MAX_V} is ${most.toFixed(3)}`);
      },
    },
  ],
  questions: [
    {
      text: "Is T, as we rebuilt it and with c = 1, above the measured cost? The paper needs it only up to a constant factor.",
      answer: (data) => `at its highest, ${staysBelow(data, "random splits", "T(m, n)").evidence}`,
    },
    {
      text: "What happens at p = 1/2, where d = 1 and condition 8 does not hold?",
      answer: (data) => {
        const T = largeTable("T", 0.5);
        const perClause = [8, 4, 2, 1].map((part) => shown(T[MAX_T / part][MAX_V] / ((MAX_T / part) * MAX_V)));
        const exponent = measuredExponent(data, { p1: 0.5, p2: 0.5, metric: "cost" });
        return `T / mn is ${perClause.join(", ")} as m doubles, so T grows as mn log m; the measured cost has exponent ${withBand(exponent)}`;
      },
    },
  ],
};
