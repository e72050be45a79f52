// Vega-Lite to SVG, PNG and PDF, without a browser.
import { createRequire } from "node:module";
import { buffer } from "node:stream/consumers";
import { crc32 } from "node:zlib";
import { Resvg } from "@resvg/resvg-js";
import { min } from "d3-array";
import PDFDocument from "pdfkit";
import * as vega from "vega";
import { compile, type TopLevelSpec } from "vega-lite";
import type { Figure } from "../harness/types/figure.ts";
import { figureSpec } from "./figure.ts";
import { FAMILIES, type Face, faceFor, hasLetter, substitutesFor, textWidth } from "./fonts.ts";

/** The package has no types. */
const svgToPdf: (document: PDFKit.PDFDocument, svg: string, x: number, y: number, options: object) => void =
  createRequire(import.meta.url)("svg-to-pdfkit");

type TextItem = { font?: string; fontSize?: number; fontWeight?: string | number };

// Without a canvas Vega only guesses the width of a text, and leaves wide gaps. It exports this hook for that case, as
// vl-convert uses it (github.com/vega/vega/pull/3792), but has no type for it.
(vega as unknown as { textMetrics: { width(item: TextItem, text: unknown): number } }).textMetrics.width = (
  { font = FAMILIES.sans, fontSize = 11, fontWeight },
  text,
) => textWidth(String(text ?? ""), fontSize, font, fontWeight === "bold");

const PRINT_DPI = 600;
const SCREEN_ZOOM = 1.5;
const MOST_LAYOUTS = 6;

/** A drawn figure. One for print has its sizes in points. */
export interface Drawing {
  spec: TopLevelSpec;
  svg: string;
  width: number;
  height: number;
  isForPrint: boolean;
  smallestText: number;
}

/** `usermeta.width` marks a spec for print, and is the width to which it is filled up. */
export async function drawingOf(spec: TopLevelSpec, scaleTo?: number): Promise<Drawing> {
  const compiled = compile(spec).spec;
  if (compiled.data?.some((source) => "url" in source))
    throw new Error('its data must be in the file, as "values", and not at a url');
  // A view only logs its errors.
  const errors: unknown[] = [];
  const logger = vega.logger(vega.Error, undefined, (_method, _level, [error]) => errors.push(error));
  const view = new vega.View(vega.parse(compiled), { renderer: "none", logger });
  const drawn = await view.toSVG().finally(() => view.finalize());
  if (errors.length > 0) throw errors[0];
  const [size, ...numbers] = /width="([\d.]+)" height="([\d.]+)" viewBox="[^"]*"/.exec(drawn) as RegExpExecArray;
  const wanted = Number(spec.usermeta?.width ?? 0);
  const [ownWidth, ownHeight] = [Math.max(wanted, Number(numbers[0])), Number(numbers[1])];
  const [width, height] = [ownWidth, ownHeight].map((side) =>
    Number(((side * (scaleTo ?? ownWidth)) / ownWidth).toFixed(2)),
  );
  const isForPrint = wanted > 0 || scaleTo !== undefined;
  const unit = isForPrint ? "pt" : "";
  const svg = drawn
    .replace(size, `width="${width}${unit}" height="${height}${unit}" viewBox="0 0 ${ownWidth} ${ownHeight}"`)
    .replace(`<rect width="${numbers[0]}"`, `<rect width="${ownWidth}"`);
  const sizes = Array.from(
    drawn.matchAll(/font-size="([\d.]+)/g),
    ([, own]) => (Number(own) * width) / ownWidth + 0.01,
  );
  return { spec, svg, width, height, isForPrint, smallestText: min(sizes) ?? Infinity };
}

/** Labels take room that is known only once they are drawn. So a figure for print is drawn again until it fits. */
export async function layOut(figure: Figure): Promise<Drawing> {
  const wanted = figure.style?.width ?? Infinity;
  for (let [excess, tries] = [0, 1]; ; tries++) {
    const drawing = await drawingOf(figureSpec(figure, excess));
    if (drawing.width <= wanted + 0.01) return drawing;
    if (tries === MOST_LAYOUTS) return drawingOf(drawing.spec, wanted);
    excess += drawing.width - wanted + tries - 1;
  }
}

/** For each letter of the figure that its own font lacks, a font that has it, if there is one. */
export function foreignLetters({ svg }: Drawing): Map<string, Face | undefined> {
  const own = faceFor(/font-family="([^"]*)"/.exec(svg)?.[1] ?? "", false);
  const letters = new Set(svg.replace(/<[^>]*>/g, "").match(/\P{ASCII}/gu));
  return substitutesFor([...letters].filter((letter) => !hasLetter(own, letter)));
}

/** Without this chunk, LaTeX would take a pixel for a point. */
function withResolution(png: Buffer, dpi: number): Buffer {
  const HEADER_END = 33;
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9);
  chunk.write("pHYs", 4);
  for (const at of [8, 12]) chunk.writeUInt32BE(Math.round(dpi / 0.0254), at);
  chunk[16] = 1;
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return Buffer.concat([png.subarray(0, HEADER_END), chunk, png.subarray(HEADER_END)]);
}

/** A PNG or a PDF has to hold its images, and nothing is fetched. Both libraries would leave out any other in silence. */
function demandInlineImages({ svg }: Drawing): void {
  for (const [, url] of svg.matchAll(/<image [^>]*?href="([^"]*)"/g))
    if (!/^data:image\/(png|jpeg);base64,/.test(url))
      throw new Error(
        `an image must be in the file, as a data: URL of a PNG or JPEG, and not at "${url.slice(0, 80)}"`,
      );
}

export function toPng(drawing: Drawing): Buffer {
  demandInlineImages(drawing);
  const { svg, width, isForPrint } = drawing;
  const ours = Object.values(FAMILIES).flatMap((family) => [false, true].map((bold) => faceFor(family, bold)));
  const fontFiles = [...new Set([...ours, ...foreignLetters(drawing).values()].flatMap((face) => face?.file ?? []))];
  const families = { defaultFontFamily: "DejaVu Sans", sansSerifFamily: "DejaVu Sans", serifFamily: "DejaVu Serif" };
  const value = Math.round(width * (isForPrint ? PRINT_DPI / 72 : SCREEN_ZOOM));
  const png = new Resvg(svg, {
    font: { fontFiles, loadSystemFonts: false, ...families },
    fitTo: { mode: "width", value },
  })
    .render()
    .asPng();
  return isForPrint ? withResolution(png, PRINT_DPI) : png;
}

/** PDFKit refuses a length of 0. A dash of 0 is a dot, and a pattern without gaps is how a scale says "solid". */
function dashesForPdf(_: string, pattern: string): string {
  const SHORTEST = 0.01;
  const lengths = pattern.split(/[ ,]+/).map(Number);
  const repeated = lengths.length % 2 === 0 ? lengths : [...lengths, ...lengths];
  const isSolid = repeated.every((length, i) => i % 2 === 0 || length === 0) || !lengths.every((length) => length >= 0);
  return isSolid ? "" : ` stroke-dasharray="${lengths.map((length) => Math.max(length, SHORTEST))}"`;
}

export function toPdf(drawing: Drawing): Promise<Buffer> {
  demandInlineImages(drawing);
  const { width, height } = drawing;
  const foreign = foreignLetters(drawing);
  const faces = [...new Set(foreign.values())].filter((face) => face !== undefined);
  const inItsFont = (letter: string): string => {
    const face = foreign.get(letter);
    return face ? `<tspan font-family="substitute-${faces.indexOf(face)}">${letter}</tspan>` : letter;
  };
  const svg = drawing.svg
    .replace(/>[^<]+</g, (text) => text.replace(/\P{ASCII}/gu, inItsFont))
    .replace(/(width|height)="([\d.]+)pt"/g, '$1="$2"')
    .replace(/ stroke-dasharray="([^"]*)"/g, dashesForPdf);
  // With a fixed date, the same figure gives the same bytes.
  const settings = {
    size: [width, height],
    font: faceFor(FAMILIES.sans, false).file,
    info: { CreationDate: new Date(0) },
  };
  const document = new PDFDocument(settings);
  for (const [i, { file, member }] of faces.entries()) document.registerFont(`substitute-${i}`, file, member);
  const fontCallback = (family: string, bold: boolean): string =>
    family.startsWith("substitute-") ? family : faceFor(family, bold).file;
  // Each warning means that something is left out.
  const warningCallback = (warning: string): never => {
    throw new Error(warning);
  };
  svgToPdf(document, svg, 0, 0, { assumePt: true, fontCallback, warningCallback });
  document.end();
  return buffer(document);
}
