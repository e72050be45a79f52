// One number from a curve, with its 99% interval and whatever speaks against it. docs/method.md states the rules.
import { sum } from "d3-array";
import { judgeDifference, judgeRatio, rounding } from "../statistics/compare.ts";
import type { Published } from "../types/published.ts";
import type { Comparison, Estimate } from "../types/summary.ts";
import { type Curve, heightsOf } from "./curve.ts";
import { fitGrowth, type Growth, lineThrough } from "./growth.ts";
import { crossingOf, fitCrossing, fitPeak } from "./places.ts";

export type Form = { type: Growth } | { type: "crossing"; at: number } | { type: "peak" };

export interface Fitted extends Estimate {
  caveats: string[];
  /** For a growth: the constant beside the slope, the fitted curve at each x, and whether that clearly misses the data. */
  factor?: number;
  line?: Estimate[];
  isUnsuited?: boolean;
}

const FORMS: Record<Growth, string> = { exponential: "an exponential", power: "a power", linear: "a straight line" };

function fitAsMeasured(form: Form, curve: Curve): Fitted {
  if (form.type === "crossing") return fitCrossing(curve, form.at);
  if (form.type === "peak") return fitPeak(curve);
  const { misfit, ...grown } = fitGrowth(form.type, curve);
  if (misfit === undefined) return { ...grown, caveats: [] };
  const [x, ys] = [curve.xs[misfit], heightsOf(curve)];
  const [fitted, measured] = [grown.line[misfit].measured, ys[misfit]].map((y) => Number(y.toPrecision(3)));
  const caveat = `${FORMS[form.type]} does not suit the data: at ${curve.along} = ${x} it gives ${fitted}, against ${measured}`;
  return { ...grown, caveats: [caveat], isUnsuited: true };
}

/** How far down and up the estimate could move if the trials with no answer had gone on. */
function leeway(form: Form, curve: Curve, measured: number): [down: number, up: number] {
  if (form.type === "peak") return [-Infinity, Infinity];
  const ys = heightsOf(curve);
  // An infinite height would make the estimate NaN, and lose its direction.
  const moved = (heights: number[]): number => {
    const finite = heights.map((height) => Math.min(height, 1e300));
    const estimate =
      form.type === "crossing" ? crossingOf(curve, finite, form.at) : lineThrough(form.type, curve.xs, finite).slope;
    return estimate - measured;
  };
  const moves =
    form.type === "crossing"
      ? (["least", "most"] as const).map((end) => moved(curve.places.map((place) => place[end])))
      : curve.places.flatMap(({ least, most }, i) => {
          const [lower, higher] = [least, most].map((height) => moved(ys.with(i, height)));
          return [lower, most === Infinity && Math.abs(higher) > 1e-9 ? higher * Infinity : higher];
        });
  if (moves.some(Number.isNaN)) return [-Infinity, Infinity];
  return [sum(moves, (move) => Math.min(0, move)), sum(moves, (move) => Math.max(0, move))];
}

/** Throws NotEnoughData, with the reason, if the curve has no such number. */
export function fitCurve(form: Form, curve: Curve): Fitted {
  const fitted = fitAsMeasured(form, curve);
  const biased = curve.xs.filter((_, i) => curve.places[i].least < curve.places[i].most);
  if (biased.length === 0) return fitted;
  const [down, up] = leeway(form, curve, fitted.measured);
  const caveat = `trials with no answer at ${curve.along} = ${biased.join(", ")} may bias it, which its interval allows for`;
  return { ...fitted, low: fitted.low + down, high: fitted.high + up, caveats: [...fitted.caveats, caveat] };
}

/** The paper's own error is taken to be ours, at its sample size. */
export function compareFit(
  { measured, low, high }: Estimate,
  instances: number,
  { text, from }: Pick<Published, "text" | "from">,
): Comparison {
  const [published, slack] = [Number(text), rounding(text)];
  const both = typeof from === "number" ? Math.sqrt(1 + instances / from) : 1;
  const [least, most] = [low, high].map((end) => measured + both * (end - measured));
  if (published <= 0 || least <= 0)
    return judgeDifference({ measured, instances }, published, slack, [least - published, most - published], false);
  return {
    published,
    ...judgeRatio(instances, measured / published, least / (published + slack), most / (published - slack)),
  };
}
