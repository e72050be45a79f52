// One legend for the whole figure. Vega-Lite's own cannot put our line and the published mark of a series on one row.
import { group } from "d3-array";
import type { Panel } from "../../harness/types/figure.ts";
import type { Spec } from "./axes.ts";
import { drawable } from "./points.ts";
import { layer } from "./sketch.ts";
import type { Styles } from "./styles.ts";

const [ROW, SAMPLE] = [19, 32];

interface Entry {
  series: string;
  heading: string;
  hasLine: boolean;
  hasDot: boolean;
  hasRing: boolean;
}

export function seriesOf(panel: Panel): string[] {
  const parts = panel.sketch ? [...panel.sketch.lines, ...panel.sketch.texts] : drawable(panel);
  return [...new Set(parts.map(({ series }) => series))];
}

/** Where panels have different series, each set stands under the title of the first panel that has it. */
function entriesOf(panels: readonly Panel[]): Entry[] {
  const headings = new Map<string, string>();
  for (const panel of panels) {
    const own = seriesOf(panel);
    const shared = own.find((series) => headings.has(series));
    for (const series of own)
      if (!headings.has(series)) headings.set(series, headings.get(shared as string) ?? (panel.title || panel.y));
  }
  const isOneSet = new Set(headings.values()).size === 1;
  const [first] = headings.values();
  const points = panels.flatMap(({ mark, points }) => {
    const drawnAs = mark === "scatter" ? "ring" : points.some(({ x }) => typeof x === "string") ? "dot" : "line";
    return points.map(({ series, y, published, computed }) => ({
      series,
      published,
      computed,
      drawnAs: y === undefined ? "" : drawnAs,
    }));
  });
  const bySeries = group(points, ({ series }) => series);
  return [...headings].map(([series, heading]) => {
    const own = bySeries.get(series) ?? [];
    const has = (kind: string): boolean => own.some(({ drawnAs }) => drawnAs === kind);
    const isFormula = own.length > 0 && own.every(({ computed }) => computed);
    return {
      series,
      heading: isFormula ? "Formulas, not measured" : isOneSet || heading === first ? "" : heading,
      hasLine: own.length === 0 || has("line"),
      hasDot: has("dot"),
      hasRing: has("ring") || own.some(({ published }) => published !== undefined),
    };
  });
}

function notesOn(panels: readonly Panel[]): string[] {
  const theirs = panels.filter(({ points }) => points.some(({ published }) => published !== undefined));
  const isBanded = panels.some(({ points }) => points.some(({ low, high }) => low !== high));
  return [
    ...new Set(theirs.map(({ publishedAs = "published" }) => `Open marks: ${publishedAs}`)),
    ...(theirs.length > 0 ? ["Lines and filled marks: dplab"] : []),
    ...(isBanded ? ["Bands and bars: 99% intervals"] : []),
  ];
}

export function legendSpec(panels: readonly Panel[], { color, strokeDash, shape }: Styles): Spec {
  const headings: object[] = [];
  const rows: (Entry & { y: number })[] = [];
  let y = -ROW / 2;
  for (const [text, entries] of group(entriesOf(panels), ({ heading }) => heading)) {
    if (text) {
      y += ROW + 8;
      headings.push({ x: 0, y, text });
    }
    for (const entry of entries) {
      y += ROW;
      rows.push({ ...entry, y });
    }
  }
  const notes = notesOn(panels).map((text, i) => ({ x: 0, y: y + 8 + ROW * (i + 1), text }));
  const samples = (has: keyof Entry, x: number): object[] =>
    rows.filter((row) => row[has]).map(({ series, y }) => ({ series, x, y }));
  const [words, text] = [{ type: "text", align: "left", fontSize: 12, limit: 460 }, { field: "text" }];
  return {
    width: SAMPLE,
    height: y + ROW,
    view: { stroke: null },
    layer: [
      ...layer(headings, { ...words, fontWeight: "bold" }, { text }),
      ...layer(notes, { ...words, color: "#555555" }, { text }),
      ...layer(
        [...samples("hasLine", 0), ...samples("hasLine", SAMPLE)],
        { type: "line", strokeWidth: 1.8 },
        { color, strokeDash },
      ),
      ...layer(samples("hasDot", SAMPLE / 2), { type: "point", filled: true, size: 36, opacity: 1 }, { color, shape }),
      ...layer(
        samples("hasRing", SAMPLE / 2),
        { type: "point", size: 100, strokeWidth: 1.3, opacity: 1 },
        { color, shape },
      ),
      ...layer(samples("series", SAMPLE + 8), words, { text: { field: "series" } }),
    ],
  };
}
