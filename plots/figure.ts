// The Vega-Lite spec of a figure. Names reach the spec only as data and titles, never as expressions.
import type { TopLevelSpec } from "vega-lite";
import type { Panel } from "../harness/types/figure.ts";
import { legendSpec, seriesOf } from "./figures/legend.ts";
import { panelSpec } from "./figures/panel.ts";
import { withinRange } from "./figures/points.ts";
import { sketchSpec } from "./figures/sketch.ts";
import { stylesFor } from "./figures/styles.ts";

const NOTHING: Panel = { title: "Nothing to draw", x: "", y: "", yScale: "linear", points: [] };

/** Wider than high, as a slide is. */
function columnsFor(panels: number): number {
  return panels > 6 && panels !== 9 ? 4 : panels === 4 ? 2 : 3;
}

export function figureSpec(title: string, panels: readonly Panel[], paper?: string): TopLevelSpec {
  const drawn = panels
    .map(withinRange)
    .filter(({ points, sketch }) => sketch || points.some(({ y, published }) => (y ?? published) !== undefined));
  const styles = stylesFor(drawn.map(seriesOf));
  const grid = {
    columns: columnsFor(drawn.length),
    concat: (drawn.length > 0 ? drawn : [NOTHING]).map((panel) =>
      panel.sketch ? sketchSpec(panel, panel.sketch, styles) : panelSpec(panel, drawn.length > 1 ? 350 : 560, styles),
    ),
    resolve: { scale: { xOffset: "independent" } },
  };
  const spec = {
    $schema: "https://vega.github.io/schema/vega-lite/v6.json",
    title: { text: title, subtitle: paper, anchor: "start", fontSize: 17, subtitleFontSize: 13, offset: 14 },
    hconcat: [grid, ...(drawn.length > 0 ? [legendSpec(drawn, styles)] : [])],
    config: {
      font: "DejaVu Sans, Verdana, sans-serif",
      background: "white",
      padding: 12,
      title: { fontSize: 13, subtitleFontSize: 11 },
      axis: { gridColor: "#e8e8e8", labelFontSize: 12, titleFontWeight: "normal", titleFontSize: 13 },
    },
  };
  // Vega-Lite's types cannot follow a spec that is put together from parts; the tests compile each one without warnings.
  return spec as unknown as TopLevelSpec;
}
