// Vega-Lite to SVG, PNG and PDF, without a browser.
import { createRequire } from "node:module";
import { buffer } from "node:stream/consumers";
import { Resvg } from "@resvg/resvg-js";
import PDFDocument from "pdfkit";
import { parse, View } from "vega";
import { compile, type TopLevelSpec } from "vega-lite";

/** The package has no types. */
const svgToPdf: (document: PDFKit.PDFDocument, svg: string, x: number, y: number, options: object) => void =
  createRequire(import.meta.url)("svg-to-pdfkit");

export async function toSvg(spec: TopLevelSpec): Promise<string> {
  const view = new View(parse(compile(spec).spec), { renderer: "none" });
  try {
    return await view.toSVG();
  } finally {
    view.finalize();
  }
}

/** The font comes with the package, so a figure looks the same on a cluster node that has none. */
const FONT_FILES = ["DejaVuSans", "DejaVuSans-Bold"].map((name) =>
  createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`),
);

export function toPng(svg: string): Buffer {
  const font = { fontFiles: FONT_FILES, loadSystemFonts: false, defaultFontFamily: "DejaVu Sans" };
  return new Resvg(svg, { font, fitTo: { mode: "zoom", value: 1.5 } }).render().asPng();
}

/** For a paper, whose caption takes the place of the title. */
export async function toPdf(spec: TopLevelSpec): Promise<Buffer> {
  // PDFKit refuses a dash pattern without gaps, which is how a scale says "solid".
  const svg = (await toSvg({ ...spec, title: undefined })).replaceAll(' stroke-dasharray="1,0"', "");
  const [width, height] = (/width="([\d.]+)" height="([\d.]+)"/.exec(svg) as RegExpExecArray).slice(1).map(Number);
  // With a fixed date, the same figure gives the same bytes.
  const document = new PDFDocument({ size: [width, height], font: FONT_FILES[0], info: { CreationDate: new Date(0) } });
  const fontCallback = (_family: string, bold: boolean): string => FONT_FILES[Number(bold)];
  svgToPdf(document, svg, 0, 0, { assumePt: true, fontCallback });
  document.end();
  return buffer(document);
}
