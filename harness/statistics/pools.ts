// One verdict on several published numbers, such as a table's column. Its cells have different instances, so each is
// resampled by itself.
import { mean, min, sum } from "d3-array";
import { randomFor } from "../../generators/random.ts";
import { matches } from "../trials/plan.ts";
import type { Table } from "../types/findings.ts";
import type { Pool, Published } from "../types/published.ts";
import type { Pooled, Sample } from "../types/summary.ts";
import { REDUCERS, resample } from "./bootstrap.ts";
import { compare, rounding } from "./compare.ts";
import { hasLowerBounds, publishedFor, valuesOf } from "./samples.ts";

const COMBINE: Record<Pool["by"], (values: number[]) => number> = {
  total: (values) => sum(values),
  "geometric mean": (values) => Math.exp(mean(values, Math.log) as number),
};

/** Undefined with fewer than two cells. */
export function judgePool(
  { title, of, at = [{}], by }: Pool,
  samples: readonly Sample[],
  published: readonly Published[],
): Pooled | undefined {
  const random = randomFor(`pool ${title}`);
  const reduce = REDUCERS[of.statistic];
  const cells = samples.flatMap((sample) => {
    if (sample.solver !== of.solver || !at.some((wanted) => matches(sample.at, wanted))) return [];
    const [number, values] = [publishedFor(published, sample.at, of), valuesOf(sample, of)];
    if (typeof number?.from !== "number" || values.length === 0) return [];
    const ours = resample(values, values.length, reduce, random);
    return [{ sample, number, values, ours, theirs: resample(values, number.from, reduce, random) }];
  });
  if (cells.length < 2) return undefined;
  const over = (value: (cell: (typeof cells)[number]) => number): number => COMBINE[by](cells.map(value));
  const sides = {
    measured: over(({ values }) => reduce(Float64Array.from(values))),
    instances: min(cells, ({ values }) => values.length) as number,
    ours: cells[0].ours.map((_, i) => over(({ ours }) => ours[i])),
    theirs: cells[0].theirs.map((_, i) => over(({ theirs }) => theirs[i])),
  };
  const printed = over(({ number }) => Number(number.text));
  const slack = over(({ number }) => Number(number.text) + rounding(number.text)) - printed;
  const comparison = compare(sides, printed, slack, false);
  // Capped trials can only have been higher, so they leave standing only a verdict that we are too high.
  const isBound = cells.some(({ sample }) => hasLowerBounds(sample));
  const stands = !isBound || (comparison.verdict === "differs" && sides.measured > printed);
  return { title, by, cells: cells.length, ...comparison, verdict: stands ? comparison.verdict : "undecided" };
}

export function poolTable(pooled: readonly Pooled[]): Table {
  const short = (value: number | undefined): string =>
    value === undefined ? "" : Number.isFinite(value) ? value.toFixed(2) : "unbounded";
  return {
    caption: "Numbers judged as a whole. These verdicts are not scored, since each number already has its own.",
    groups: [
      { title: "", columns: ["numbers"] },
      { title: "measured / published", columns: ["cells", "of the", "ratio", "99% interval", "verdict"] },
    ],
    rows: pooled.map(({ title, cells, by, ratio, ratio_low, ratio_high, verdict = "" }) => [
      title,
      String(cells),
      by,
      short(ratio),
      ratio === undefined ? "" : `${short(ratio_low)} to ${short(ratio_high)}`,
      verdict,
    ]),
  };
}
