// A panel without axes: the drawing of an example.
import type { Panel, Sketch } from "../../harness/types/figure.ts";
import type { Spec } from "./axes.ts";
import type { Styles } from "./styles.ts";

const PIXELS = {
  x: { field: "x", type: "quantitative", scale: null },
  y: { field: "y", type: "quantitative", scale: null },
};

/** Marks at places given in pixels; nothing if there are none. */
export function layer(values: object[], mark: Spec, encoding: Spec = {}): Spec[] {
  return values.length > 0
    ? [{ data: { values }, mark: { ...mark, aria: false }, encoding: { ...PIXELS, ...encoding } }]
    : [];
}

export function sketchSpec(
  { title, note }: Panel,
  { width, height, texts, lines, dots }: Sketch,
  { color, strokeDash }: Styles,
): Spec {
  const text = { field: "text" };
  const path = lines.flatMap(({ series, points }, line) =>
    points.map(([x, y], order) => ({ series, line, order, x, y })),
  );
  return {
    title: { text: title, subtitle: note, anchor: "start" },
    width,
    height,
    view: { stroke: null },
    layer: [
      ...layer(
        path,
        { type: "line", strokeWidth: 1.5 },
        { color, strokeDash, detail: { field: "line" }, order: { field: "order" } },
      ),
      ...layer(dots, { type: "circle", size: 480, fill: "white", stroke: "#555555", opacity: 1 }),
      ...layer(dots, { type: "text", fontSize: 12 }, { text }),
      ...layer(texts, { type: "text", align: "left", fontSize: 13 }, { text, color }),
    ],
  };
}
