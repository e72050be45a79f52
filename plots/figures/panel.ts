// One panel with axes.
import type { Panel } from "../../harness/types/figure.ts";
import { axisFor, type Spec } from "./axes.ts";
import { drawable, leftOut } from "./points.ts";
import type { Styles } from "./styles.ts";

export function panelSpec(panel: Panel, width: number, { color, strokeDash, shape }: Styles): Spec {
  const values = drawable(panel);
  const nominal = values.some(({ x }) => typeof x === "string");
  const x = nominal
    ? { type: "nominal", title: panel.x, sort: null, axis: { labelAngle: -35, labelLimit: 300 } }
    : axisFor(
        panel.x,
        panel.xScale ?? "linear",
        values.map((point) => point.x as number),
      );
  const y = axisFor(
    panel.y,
    panel.yScale,
    values
      .flatMap(({ y, low, high, published }) => [y, low, high, published].flatMap((value) => value ?? []))
      .concat(panel.level ?? []),
  );
  if (panel.yRange) y.scale = { zero: false, domain: panel.yRange };
  else if (panel.level !== undefined && panel.yScale === "linear") y.scale = { zero: false, padding: 8 };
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
    layers.push(layer("y", mark, { color, shape, ...tip }));
  } else if (nominal) {
    layers.push(layer("low", { type: "rule", aria: false }, { y2: { field: "high" }, color }));
    layers.push(layer("y", { type: "point", filled: true, size: 36, opacity: 1 }, { color, shape, ...tip }));
  } else {
    const line = {
      type: "line",
      strokeWidth: 1.8,
      aria: false,
      interpolate: panel.mark === "step" ? "step-before" : "linear",
    };
    if (banded)
      layers.push(layer("low", { type: "area", opacity: 0.2, aria: false }, { y2: { field: "high" }, color }));
    layers.push(layer("y", line, { color, strokeDash }));
    if (panel.mark !== "step") layers.push(layer("y", { type: "circle", size: 12, opacity: 1 }, { color, ...tip }));
  }
  const anyCapped = values.some(({ capped }) => capped);
  if (anyCapped) {
    const arrow = layer("y", { type: "text", text: "↑", dy: -10, fontSize: 14, aria: false }, { color });
    layers.push({ ...arrow, transform: [{ filter: "datum.capped" }] });
  }
  if (values.some(({ published }) => published !== undefined)) {
    const encoding = { color, shape, ...tip };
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
  };
}
