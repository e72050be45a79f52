// The interaction graph along an ordering, as Dechter and Rish draw it: the last variable on top. Beside each variable
// may stand its bucket.
import { type Markup, tag } from "../markup.ts";
import { BLUE, GREY, VERMILION } from "../palette.ts";
import { HIGHLIGHT, INK, label, picture, widthOf } from "./picture.ts";

export interface OrderedGraph {
  /** Along the ordering. */
  names: string[];
  /** Between places from 1 on. */
  arcs: { node: number; parent: number; induced: boolean }[];
}

export interface BucketEntry {
  text: string;
  isResolvent: boolean;
  role?: "parent" | "new";
}

interface Buckets {
  /** By place; number 0 is for the empty clause. */
  entries: BucketEntry[][];
  /** How many lines each will need in the end, so that nothing moves as they fill. */
  lines: number[];
  active?: number;
}

const [LINE, MARGIN, RADIUS, TOP] = [36, 18, 19, 44];
const BUCKET_WIDTH = 560;

/** Where each entry goes in its bucket: so far from the left, on that line. */
export function flow(texts: readonly string[]): { x: number; line: number }[] {
  let [x, line] = [0, 0];
  return texts.map((text) => {
    if (x > 0 && x + widthOf(text) > BUCKET_WIDTH) [x, line] = [0, line + 1];
    const place = { x, line };
    x += widthOf(text) + 18;
    return place;
  });
}

function bucketAt(left: number, top: number, entries: readonly BucketEntry[]): Markup[] {
  return flow(entries.map(({ text }) => text)).map(({ x, line }, i) => {
    const { text, isResolvent, role } = entries[i];
    const [y, width] = [top + line * LINE, widthOf(text) + 10];
    const box = {
      x: left + x,
      y: y - 15,
      width,
      height: 30,
      rx: 6,
      fill: "white",
      "data-current": role === "new" || undefined,
    };
    const outline = {
      stroke: isResolvent ? VERMILION : role ? BLUE : GREY,
      "stroke-width": role ? 3.5 : 1,
      "stroke-dasharray": isResolvent && !role && "5 3",
    };
    return tag("g", {}, tag("rect", { ...box, ...outline }), label(left + x + width / 2, y, text));
  });
}

export function graphSvg({ names, arcs }: OrderedGraph, buckets?: Buckets): string {
  const ys: number[] = [];
  let bottom = TOP + MARGIN + 10;
  for (let place = names.length; place >= 0; place--) {
    ys[place] = bottom;
    bottom += (buckets?.lines[place] ?? Math.min(place, 1)) * LINE + (place > 0 ? MARGIN : 0);
  }
  const reach = ({ node, parent }: OrderedGraph["arcs"][0]): number => 10 + 4.5 * Math.sqrt(ys[parent] - ys[node]);
  const room = (induced: boolean): number => Math.max(0, ...arcs.filter((arc) => arc.induced === induced).map(reach));
  const radius = Math.max(RADIUS, ...names.map((name) => widthOf(name) / 2 + 4));
  const x = MARGIN + radius + room(false);
  const left = x + radius + room(true) + MARGIN;
  const parents = names.map((_, i) => arcs.filter(({ node }) => node === i + 1).length);
  const summary = `Induced width ${Math.max(0, ...parents)}. Dashed: induced edges${buckets ? ", and resolvents" : ""}.`;
  const widest = Math.max(BUCKET_WIDTH, ...(buckets?.entries.flat() ?? []).map(({ text }) => widthOf(text)));
  const width = Math.max(widthOf(summary), buckets ? left + widest + 2 * MARGIN : left + 120);

  const curves = arcs.map((arc) => {
    const d = `M${x},${ys[arc.node]} A${reach(arc) + radius},${(ys[arc.parent] - ys[arc.node]) / 2} 0 0 ${Number(arc.induced)} ${x},${ys[arc.parent]}`;
    const style = arc.induced ? { stroke: VERMILION, "stroke-dasharray": "7 5" } : { stroke: INK };
    return tag("path", { d, fill: "none", "stroke-width": arc.node === buckets?.active ? 3.5 : 1.5, ...style });
  });
  const nodes = names.map((name, i) => [
    tag("ellipse", { cx: x, cy: ys[i + 1], rx: radius, ry: RADIUS, fill: "white", stroke: BLUE, "stroke-width": 2 }),
    label(x, ys[i + 1], name),
    !buckets &&
      label(left, ys[i + 1], `${parents[i]} parent${parents[i] === 1 ? "" : "s"}`, { "text-anchor": "start" }),
  ]);
  const active = buckets?.active;
  const band = active !== undefined && { y: ys[active] - 24, width, height: (buckets?.lines[active] ?? 1) * LINE + 12 };
  return picture(
    width,
    bottom,
    `The interaction graph along an ordering. ${summary}`,
    band && tag("rect", { ...band, fill: HIGHLIGHT, "data-current": true }),
    label(MARGIN, TOP / 2, summary, { "text-anchor": "start" }),
    curves,
    nodes,
    buckets?.entries.map((entries, place) => bucketAt(left, ys[place], entries)),
  );
}
