// The explorer as one HTML file. The build has bundled explorer/ into dist/explorer/.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

export interface ExplorerData {
  /** The formula to open with, in DIMACS. */
  text?: string;
  /** Of Figure 3. */
  ratios: readonly number[];
  published: { n: number; ratio: number; calls: number }[];
}

function built(name: string): string {
  const root = dirname(createRequire(import.meta.url).resolve("dplab/package.json"));
  return readFileSync(join(root, "dist", "explorer", name), "utf8");
}

/** A block of JSON that no text inside can end. */
export function dataBlock(id: string, value: unknown): string {
  return `<script type="application/json" id="${id}">${JSON.stringify(value).replaceAll("<", "\\u003c")}</script>`;
}

/** The start of a page that fetches nothing, and runs only the explorer's script and these. */
export function pageHead(title: string, style: string, ...scripts: string[]): string {
  const hashes = [built("main.js"), ...scripts].map(
    (script) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`,
  );
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; worker-src blob:; script-src 'wasm-unsafe-eval' ${hashes.join(" ")}`;
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${title}</title><link rel="icon" href="data:,"><style>${style}</style></head>`;
}

export function explorerHtml(data: ExplorerData): string {
  return `${pageHead("dplab explorer", built("style.css"))}
<body><div id="explorer"></div><noscript>The explorer needs JavaScript.</noscript>
${dataBlock("data", { ...data, worker: built("worker.js") })}
<script>${built("main.js")}</script></body></html>
`;
}
