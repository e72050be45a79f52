// What the pictures of algorithms share. Each is a whole SVG file, with its styles in attributes.
import { type Child, type Markup, tag } from "../markup.ts";

export const INK: string = "#1b1b1b";
export const HIGHLIGHT: string = "#fdf0cf";
const FONT_SIZE: number = 16;

/** A generous guess, since nothing here can measure text. */
export function widthOf(text: string): number {
  return 0.6 * FONT_SIZE * text.length;
}

export function label(x: number, y: number, text: string, more: Record<string, string | number> = {}): Markup {
  return tag("text", { x, y, dy: "0.35em", "text-anchor": "middle", fill: INK, ...more }, text);
}

export function picture(width: number, height: number, description: string, ...children: Child[]): string {
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "aria-label": description,
    "font-family": "DejaVu Sans, Verdana, sans-serif",
    "font-size": FONT_SIZE,
  };
  return tag("svg", root, tag("rect", { width, height, fill: "white" }), children).source;
}
