// The Vega-Lite spec of a figure. Series differ in colour, dash and mark, so that they can be told apart by
// colour-blind readers and in grey. Names reach the spec only as data and titles, never as expressions.

import type { TopLevelSpec } from "vega-lite";
import type { Panel, Point, Scale } from "../harness/types/figure.ts";
import { COLOURS } from "./palette.ts";

const DASHES = [
  [1, 0],
  [7, 3],
  [2, 2],
  [8, 3, 2, 3],
  [12, 4],
  [4, 4],
  [2, 5],
];
const SHAPES = ["circle", "square", "triangle-up", "diamond", "triangle-down", "cross"];
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

type Spec = Record<string, unknown>;

/** Scale and axis for these values. A logarithmic axis is labelled in powers of its base. */
function axisFor(title: string, scale: Scale, values: number[]): Spec {
  if (scale === "linear" || values.length === 0)
    return { type: "quantitative", title, scale: { zero: false }, axis: { tickCount: 8 } };
  const base = scale === "log2" ? 2 : 10;
  const exponents = values.filter((value) => value > 0).map((value) => Math.log2(value) / Math.log2(base));
  const lowest = scale === "log0" ? 0 : Math.floor(exponents.reduce((a, b) => Math.min(a, b), Infinity) + 1e-9);
  const highest = Math.ceil(exponents.reduce((a, b) => Math.max(a, b), lowest + 1) - 1e-9);
  const step = Math.ceil((highest - lowest) / 12);
  const powers = Array.from({ length: Math.floor((highest - lowest) / step) + 1 }, (_, i) => lowest + i * step);
  const raised = (power: number): string =>
    base +
    String(power)
      .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])
      .replace("-", "⁻");
  const label = `${JSON.stringify(powers.map(raised))}[round((log(datum.value) / log(${base}) - ${lowest}) / ${step})]`;
  const ticks = powers.map((power) => base ** power);
  return {
    type: "quantitative",
    title: `${title} (${scale === "log2" ? "log₂" : "log"} scale)`,
    scale:
      scale === "log0"
        ? { type: "symlog", domain: [0, base ** highest] }
        : { type: "log", base, domain: [base ** lowest, base ** highest], nice: false },
    axis: {
      // Over many decades, the labels of 0 and 1 would collide.
      values: scale === "log0" ? [0, ...ticks.slice(highest > 5 ? 1 : 0)] : ticks,
      labelExpr: `datum.value == 0 ? "0" : ${label}`,
      labelOverlap: false,
    },
  };
}

/** The points that the scales can show, each with the text of its tooltip. */
function drawable({
  points,
  x: xTitle,
  xScale,
  yScale,
  publishedAs = "published",
}: Panel): (Point & { tip: string })[] {
  const shown = (value: number | undefined, scale: Scale = "linear"): number | undefined =>
    value !== undefined && Number.isFinite(value) && (value > 0 || !["log", "log2"].includes(scale))
      ? Number(value.toPrecision(6))
      : undefined;
  return points
    .filter(({ x }) => typeof x === "string" || shown(x, xScale) !== undefined)
    .map(({ series, name, x, capped, ...given }) => {
      const [y, low, high, published] = [given.y, given.low, given.high, given.published].map((value) =>
        shown(value, yScale),
      );
      const band = low !== undefined && high !== undefined && low < high ? ` (99%: ${low} to ${high})` : "";
      const numbers = [
        y !== undefined && `dplab ${capped ? "at least " : ""}${y}${band}`,
        published !== undefined && `${publishedAs} ${published}`,
      ];
      return {
        series,
        x,
        y,
        low: low ?? y,
        high: high ?? y,
        published,
        ...(capped && y !== undefined && { capped }),
        tip: `${name ?? series}; ${xTitle} = ${x}: ${numbers.filter(Boolean).join(", ")}`,
      };
    });
}

/** A panel whose values do not all fit a double is drawn as their logarithms. */
function withinRange(panel: Panel): Panel {
  if (!panel.points.some(({ exponent, y = 0 }) => exponent || y > 1e300)) return panel;
  const points = panel.points.map(({ exponent = 0, ...point }) => {
    const log = (value: number | undefined): number | undefined =>
      value === undefined ? value : Math.log10(value) + exponent;
    return { ...point, y: log(point.y), low: log(point.low), high: log(point.high), published: log(point.published) };
  });
  return { ...panel, y: `log₁₀ of ${panel.y}`, yScale: "linear", points };
}

/** Names the points that a logarithmic axis has no place for. */
function leftOut({ points, x: xTitle, xScale, yScale }: Panel): string[] {
  const lost = (value: number | string | undefined, scale: Scale = "linear"): boolean =>
    typeof value === "number" && (!Number.isFinite(value) || (value <= 0 && (scale === "log" || scale === "log2")));
  const names = points
    .filter(({ x, y, published }) => lost(x, xScale) || lost(y, yScale) || lost(published, yScale))
    .map(({ series, name, x }) => name ?? `${series} at ${xTitle} = ${x}`);
  if (names.length === 0) return [];
  const more = names.length > 4 ? [`and ${names.length - 4} more`] : [];
  return ["Zero or less, so not on the logarithmic axis:", ...names.slice(0, 4), ...more];
}

/** The number of each series' colour, dash and mark. A series keeps that of an earlier panel wherever it is free. */
function stylesOf(domain: readonly string[], earlier: Map<string, number>): number[] {
  const wishes = domain.map((series) => earlier.get(series));
  const kept = wishes.map((style, i) => (wishes.indexOf(style) === i ? style : undefined));
  const free = [...domain.keys()].filter((style) => !kept.includes(style));
  const styles = kept.map((style) => style ?? (free.shift() as number));
  for (const [i, series] of domain.entries()) earlier.set(series, styles[i]);
  return styles;
}

function panelSpec(panel: Panel, width: number, earlier: Map<string, number>): Spec {
  const values = drawable(panel);
  const domain = [...new Set(values.map(({ series }) => series))];
  const styles = stylesOf(domain, earlier);
  const bySeries = (range: readonly unknown[], legend: Spec | null, among: string[] = domain): Spec => ({
    field: "series",
    type: "nominal",
    scale: { domain: among, range: among.map((series) => range[styles[domain.indexOf(series)] % range.length]) },
    legend,
  });
  const nominal = values.some(({ x }) => typeof x === "string");
  const x = nominal
    ? { type: "nominal", title: panel.x, sort: null, axis: { labelAngle: -40, labelLimit: 300 } }
    : axisFor(
        panel.x,
        panel.xScale ?? "linear",
        values.map((point) => point.x as number),
      );
  const y = axisFor(
    panel.y,
    panel.yScale,
    values.flatMap(({ y, low, high, published }) => [y, low, high, published].flatMap((value) => value ?? [])),
  );
  if (panel.yRange) y.scale = { zero: false, domain: panel.yRange };
  const layer = (field: string, mark: Spec, encoding: Spec): Spec => ({
    transform: [{ filter: `isValid(datum.${field})` }],
    mark,
    encoding: {
      x: { field: "x", ...x },
      y: { field, ...y },
      ...(nominal && { xOffset: { field: "series" } }),
      ...encoding,
    },
  });
  const tip = { tooltip: { field: "tip" }, description: { field: "tip" } };
  const banded = values.some(({ low, high }) => low !== high);
  const ours = { title: banded ? "dplab, with 99% band" : "dplab" };
  const plain = bySeries(COLOURS, null);
  const layers: Spec[] = [];
  if (panel.level !== undefined) {
    const mark = { type: "rule", color: "#555555", aria: false };
    layers.push({ data: { values: [{ y: panel.level }] }, mark, encoding: { y: { field: "y", ...y } } });
  }
  if (panel.mark === "scatter") {
    const border = panel.border as number;
    const least =
      panel.yScale === "log" || panel.yScale === "log2"
        ? Math.min(...(y.scale as { domain: number[] }).domain, ...(x as { scale: { domain: number[] } }).scale.domain)
        : 0;
    for (const axis of [x, y] as Spec[]) axis.scale = { ...(axis.scale as Spec), domain: [least, border], nice: false };
    const ends = [least, border].map((end) => ({ x: end, y: end }));
    layers.push({
      ...layer("y", { type: "line", color: "#555555", strokeWidth: 1, aria: false }, {}),
      data: { values: ends },
    });
    const mark = {
      type: "point",
      size: values.length > 500 ? 12 : 40,
      strokeWidth: 1.2,
      opacity: values.length > 500 ? 0.5 : 0.85,
    };
    layers.push(
      layer("y", mark, { color: bySeries(COLOURS, { title: null }), shape: bySeries(SHAPES, { title: null }), ...tip }),
    );
  } else if (nominal) {
    layers.push(layer("low", { type: "rule", aria: false }, { y2: { field: "high" }, color: plain }));
    layers.push(
      layer(
        "y",
        { type: "point", filled: true, size: 36, opacity: 1 },
        { color: bySeries(COLOURS, ours), shape: bySeries(SHAPES, ours), ...tip },
      ),
    );
  } else {
    const legend = { ...ours, symbolType: "stroke", symbolSize: 700, symbolStrokeWidth: 1.8 };
    const line = {
      type: "line",
      strokeWidth: 1.8,
      aria: false,
      interpolate: panel.mark === "step" ? "step-before" : "linear",
    };
    if (banded)
      layers.push(layer("low", { type: "area", opacity: 0.2, aria: false }, { y2: { field: "high" }, color: plain }));
    layers.push(layer("y", line, { color: bySeries(COLOURS, legend), strokeDash: bySeries(DASHES, legend) }));
    if (panel.mark !== "step")
      layers.push(layer("y", { type: "circle", size: 12, opacity: 1 }, { color: plain, ...tip }));
  }
  const anyCapped = values.some(({ capped }) => capped);
  if (anyCapped) {
    const arrow = layer("y", { type: "text", text: "↑", dy: -10, fontSize: 14, aria: false }, { color: plain });
    layers.push({ ...arrow, transform: [{ filter: "datum.capped" }] });
  }
  const compared = domain.filter((series) =>
    values.some((point) => point.series === series && point.published !== undefined),
  );
  if (compared.length > 0) {
    const legend = { title: panel.publishedAs ?? "published" };
    const encoding = { color: bySeries(COLOURS, legend, compared), shape: bySeries(SHAPES, legend, compared), ...tip };
    layers.push(
      layer("published", { type: "point", size: nominal ? 110 : 60, strokeWidth: 1.3, opacity: 1 }, encoding),
    );
  }
  const subtitle = [
    panel.note ?? [],
    leftOut(panel),
    anyCapped ? "↑ a lower bound: some trials hit a limit" : [],
  ].flat();
  return {
    // Vega-Lite drops an empty title, and its subtitle with it.
    title: {
      text: panel.title || (subtitle.length > 0 ? " " : ""),
      subtitle: subtitle.length > 0 ? subtitle : undefined,
    },
    width,
    height: 290,
    data: { values },
    layer: layers,
    resolve: OWN_LEGENDS,
  };
}

const OWN_LEGENDS = { scale: { color: "independent", shape: "independent", strokeDash: "independent" } };

export function figureSpec(title: string, panels: readonly Panel[]): TopLevelSpec {
  const drawn = panels
    .map(withinRange)
    .filter(({ points }) => points.some(({ y, published }) => (y ?? published) !== undefined));
  const empty: Panel = { title: "Nothing to draw", x: "", y: "", yScale: "linear", points: [] };
  const styles = new Map<string, number>();
  const spec = {
    $schema: "https://vega.github.io/schema/vega-lite/v6.json",
    title: { text: title, anchor: "start", fontSize: 15, offset: 12 },
    columns: 2,
    concat: (drawn.length > 0 ? drawn : [empty]).map((panel) => panelSpec(panel, drawn.length > 1 ? 360 : 560, styles)),
    resolve: { scale: { ...OWN_LEGENDS.scale, xOffset: "independent" } },
    config: {
      font: "DejaVu Sans, Verdana, sans-serif",
      background: "white",
      padding: 12,
      title: { fontSize: 12, subtitleFontSize: 10 },
      axis: { gridColor: "#e8e8e8", labelFontSize: 11, titleFontWeight: "normal", titleFontSize: 12 },
      legend: { labelLimit: 420, titleLimit: 420, labelFontSize: 11 },
    },
  };
  // Vega-Lite's types cannot follow a spec that is put together from parts; the tests compile each one without warnings.
  return spec as unknown as TopLevelSpec;
}
