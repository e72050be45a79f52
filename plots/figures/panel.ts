// One panel with axes.
import type { Panel, Point } from "../../harness/types/figure.ts";
import { axisFor, type Spec } from "./axes.ts";
import { type Look, wrapped } from "./look.ts";
import { drawable, leftOut, namesAlong } from "./points.ts";
import type { Styles } from "./styles.ts";

export interface Size {
  width: number;
  height: number;
}

function axesOf(panel: Panel, points: readonly Point[], { width, height }: Size, look: Look): [x: Spec, y: Spec] {
  const xs = points.flatMap(({ x }) => (typeof x === "number" ? x : []));
  const ys = points.flatMap(({ y, low, high, published }) => [y, low, high, published].flatMap((value) => value ?? []));
  ys.push(...[panel.level ?? []].flat());
  const isScatter = panel.mark === "scatter";
  const [mostAcross, mostUp] = [width / (3.4 * look.label), height / (1.9 * look.label)].map((most) =>
    Math.max(2, Math.floor(most)),
  );
  const labelAngle = width / namesAlong(points) < 1.9 * look.label ? -90 : -35;
  // Both axes of a scatter plot are the same.
  const x =
    xs.length < points.length
      ? { type: "nominal", title: panel.x, sort: null, axis: { labelAngle, labelLimit: 300 * look.scale } }
      : axisFor(panel.x, panel.xScale ?? "linear", isScatter ? [...xs, ...ys] : xs, mostAcross, panel.border);
  const end = panel.border ?? (panel.limit && ys.reduce((a, b) => Math.max(a, b), panel.limit));
  const y = axisFor(panel.y, panel.yScale, isScatter ? [...xs, ...ys] : ys, isScatter ? mostAcross : mostUp, end);
  if (isScatter && panel.yScale === "linear") for (const axis of [x, y]) axis.scale = { domain: [0, end], nice: false };
  if (panel.mark === "dots" && (panel.xScale ?? "linear") === "linear" && x.type !== "nominal")
    x.scale = { zero: false, nice: false, padding: 14 * look.scale };
  if (panel.yRange) y.scale = { zero: false, domain: panel.yRange };
  else if (panel.level !== undefined && panel.yScale === "linear") y.scale = { zero: false, padding: 8 * look.scale };
  x.title = wrapped(String(x.title), width + 2 * look.title, look.title, look);
  y.title = wrapped(String(y.title), height + 3 * look.title, look.title, look);
  return [x, y];
}

function titleOf(panel: Panel, arrow: string | undefined, width: number, look: Look): Spec {
  const notes = [panel.note ?? [], leftOut(panel), arrow ?? []].flat();
  const subtitle = notes.flatMap((note) => wrapped(note, width + look.note, look.note, look));
  // Vega-Lite drops an empty title, and its subtitle with it.
  if (!panel.title)
    return subtitle.length > 0 ? { text: subtitle, fontSize: look.note, fontWeight: "normal" } : { text: "" };
  return {
    text: wrapped(panel.title, width + look.title, look.title, look, true),
    subtitle: subtitle.length > 0 ? subtitle : undefined,
  };
}

/** What an arrow over a point means; undefined if there is none. */
function meaningOfArrow(values: ReturnType<typeof drawable>): string | undefined {
  const anyCapped = values.some(({ capped }) => capped);
  if (!values.some(({ isOpen }) => isOpen)) return anyCapped ? "↑ a lower bound: some trials hit a limit" : undefined;
  return `↑ may be far higher: ${anyCapped ? "some trials hit a limit, or " : ""}the sample cannot bound the tail`;
}

export function panelSpec(panel: Panel, size: Size, { color, strokeDash, shape }: Styles, look: Look): Spec {
  const { scale, grey } = look;
  const values = drawable(panel);
  const fitted = drawable({ ...panel, points: panel.fitted ?? [] });
  const [x, y] = axesOf(panel, [...values, ...fitted], size, look);
  const nominal = x.type === "nominal";
  const layer = (field: string, mark: Spec, encoding: Spec, own?: readonly object[]): Spec => ({
    ...(own && { data: { values: own } }),
    transform: [{ filter: `isValid(datum.${field})` }],
    mark,
    encoding: {
      x: { field: "x", ...x },
      y: { field, ...y },
      ...(nominal && { xOffset: { field: "series" } }),
      ...encoding,
    },
  });
  const across = (at: number, mark: Spec, encoding: Spec = {}): Spec => ({
    data: { values: [{ y: at }] },
    mark: { color: grey, aria: false, ...mark },
    encoding: { y: { field: "y", ...y }, ...encoding },
  });
  const area = (square: number): number => Math.round(square * scale ** 2);
  const tip = { tooltip: { field: "tip" }, description: { field: "tip" } };
  const band = { type: "area", opacity: 0.2, aria: false };
  const toHigh = { y2: { field: "high" }, color };
  const thin = { strokeWidth: scale, aria: false };
  const line = { type: "line", strokeWidth: 1.8 * scale, aria: false };

  const layers: Spec[] = [];
  if (panel.level !== undefined) layers.push(across(panel.level, { type: "rule", ...thin }));
  if (panel.limit !== undefined) {
    layers.push(across(panel.limit, { type: "rule", ...thin, strokeDash: [4 * scale, 3 * scale] }));
    const words = {
      type: "text",
      text: `time limit, ${panel.limit} s`,
      align: "left",
      baseline: "top",
      fontSize: look.note,
    };
    layers.push(across(panel.limit, { ...words, dx: 4 * scale, dy: 4 * scale }, { x: { value: 0 } }));
  }
  if (panel.places?.length) {
    const [data, at] = [{ values: panel.places }, (field: string): Spec => ({ field, ...x })];
    layers.push({ data, mark: { ...band, type: "rect" }, encoding: { x: at("low"), x2: { field: "high" }, color } });
    layers.push({ data, mark: { type: "rule", ...thin }, encoding: { x: at("x"), color, strokeDash } });
  }
  if (fitted.length > 0)
    layers.push(layer("low", band, toHigh, fitted), layer("y", line, { color, strokeDash }, fitted));
  if (panel.mark === "scatter") {
    const ends = (y.scale as { domain: number[] }).domain.map((end) => ({ x: end, y: end }));
    const isCrowded = values.length > 500;
    const mark = {
      type: "point",
      size: area(isCrowded ? 12 : 40),
      strokeWidth: 1.2 * scale,
      opacity: isCrowded ? 0.5 : 0.85,
    };
    layers.push(
      layer("y", { type: "line", color: grey, ...thin }, {}, ends),
      layer("y", mark, { color, shape, ...tip }),
    );
  } else if (nominal || panel.mark === "dots") {
    layers.push(layer("low", { type: "rule", ...thin }, toHigh));
    layers.push(layer("y", { type: "point", filled: true, size: area(36), opacity: 1 }, { color, shape, ...tip }));
  } else {
    if (values.some(({ low, high }) => low !== high)) layers.push(layer("low", band, toHigh));
    layers.push(
      layer("y", { ...line, interpolate: panel.mark === "step" ? "step-before" : "linear" }, { color, strokeDash }),
    );
    if (panel.mark !== "step")
      layers.push(layer("y", { type: "circle", size: area(12), opacity: 1 }, { color, ...tip }));
  }
  const meaning = meaningOfArrow(values);
  if (meaning) {
    const arrow = layer(
      "y",
      { type: "text", text: "↑", dy: -10 * scale, fontSize: 14 * scale, aria: false },
      { color },
    );
    layers.push({ ...arrow, transform: [{ filter: "datum.capped || datum.isOpen" }] });
  }
  if (values.some(({ published }) => published !== undefined)) {
    const ring = {
      type: "point",
      size: area(nominal || panel.mark === "dots" ? 110 : 60),
      strokeWidth: 1.3 * scale,
      opacity: 1,
    };
    layers.push(layer("published", ring, { color, shape, ...tip }));
  }
  return { title: titleOf(panel, meaning, size.width, look), ...size, data: { values }, layer: layers };
}
