// The report: one HTML page that needs nothing else.
import { createHash } from "node:crypto";
import { group } from "d3-array";
import type { Findings, Table } from "../harness/types/findings.ts";
import { scorecard } from "./scorecard.ts";
import { verdictLine } from "./tables.ts";

export interface Section {
  findings: Findings;
  svg: string;
  summaryCsv: string;
}

const STYLE = `
body { font: 16px/1.45 system-ui, sans-serif; color: #1b1b1b; max-width: 76rem; margin: 0 auto; padding: 0 1rem 4rem; }
h2 { border-bottom: 2px solid; margin-top: 3rem; } h3 { margin: 2.5rem 0 0.5rem; }
p, li { max-width: 52rem; overflow-wrap: anywhere; } a { color: #005a8c; } nav a { margin-right: 0.6rem; white-space: nowrap; }
.wide { overflow-x: auto; } svg { max-width: 100%; height: auto; }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; white-space: nowrap; }
th, td { padding: 0.15rem 0.5rem; text-align: right; } th[colspan] { text-align: center; }
thead { border-bottom: 1px solid; } tbody tr:nth-child(even) { background: #f5f5f5; } .first { border-left: 1px solid #bbb; }
td:first-child { text-align: left; } code { background: #f0f0f0; padding: 0.1rem 0.3rem; }
.agrees, .holds { color: #00604a; } .close { background: #fdf0cf; } .undecided { color: #666; font-style: italic; }
.differs, .fails, .alarm { background: #fbdccb; font-weight: 600; }
#tip { position: fixed; max-width: 17rem; padding: 0.3rem 0.5rem; background: #1b1b1b; color: white; font-size: 13px; pointer-events: none; }
@media (max-width: 40rem) {
  svg:has(.concat_1_group) { max-width: none; width: 52rem; }
  #scorecard table { font-size: 10px; white-space: normal; } #scorecard th, #scorecard td { padding: 0.15rem; font-weight: normal; }
}`;

/** Vega labels each mark for screen readers; the tooltip shows that label, for the nearest mark within reach. */
const SCRIPT = `
const tip = document.getElementById("tip");
const show = ({ target, clientX, clientY }) => {
  const away = (mark) => {
    const { x, y, width, height } = mark.getBoundingClientRect();
    return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
  };
  const marks = [...(target.closest("svg")?.querySelectorAll(".role-mark path[aria-label]") ?? [])];
  const [nearest] = marks.filter((mark) => away(mark) < 16).sort((a, b) => away(a) - away(b));
  tip.hidden = !nearest;
  if (!nearest) return;
  tip.textContent = nearest.getAttribute("aria-label");
  tip.style.left = Math.max(0, Math.min(clientX + 12, innerWidth - 300)) + "px";
  tip.style.top = clientY + 16 + "px";
};
addEventListener("pointermove", show);
addEventListener("pointerdown", show);
addEventListener("scroll", () => { tip.hidden = true; }, true);`;

function html(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function tableHtml({ caption, groups, rows }: Table): string {
  const first = groups.flatMap(({ columns }, g) => columns.map((_, i) => (g > 0 && i === 0 ? "first" : "")));
  const cell = (tag: string, text: string, i: number): string => {
    const classes = `${first[i]} ${tag === "td" && /^(agrees|close|differs|undecided)$/.test(text) ? text : ""}`.trim();
    return `<${tag}${classes && ` class="${classes}"`}>${html(text)}</${tag}>`;
  };
  const titles = groups.map(({ title, columns }) => `<th colspan="${columns.length}">${html(title)}</th>`).join("");
  const headings = groups.flatMap(({ columns }) => columns).map((text, i) => cell("th", text, i));
  const body = rows.map((row) => `<tr>${row.map((text, i) => cell("td", text, i)).join("")}</tr>`);
  return `<p>${html(caption)}</p><div class="wide"><table><thead><tr>${titles}</tr><tr>${headings.join("")}</tr></thead>
<tbody>${body.join("\n")}</tbody></table></div>`;
}

function sectionHtml({ findings, svg, summaryCsv }: Section): string {
  const name = html(findings.name);
  const csv = `data:text/csv;base64,${Buffer.from(summaryCsv).toString("base64")}`;
  const claims = findings.claims.map(
    ({ verdict, source, text, evidence }) =>
      `<li><span class="${html(verdict)}">${html(verdict)}</span> ${html(`${text} (${source}.) Measured: ${evidence}.`)}</li>`,
  );
  const questions = (findings.questions ?? []).map(
    ({ text, answer }) => `<li><span class="undecided">question</span> ${html(`${text} Answer: ${answer}.`)}</li>`,
  );
  return `<section id="x-${name}"><h3>${html(findings.title)}</h3>
<p><code>${html(findings.command)}</code> <a download="${name}-summary.csv" href="${csv}">Download CSV</a></p>
${findings.disagreements.map((line) => `<p class="alarm">Solvers disagree: ${html(line)}</p>`).join("")}
<div class="wide">${svg}</div>
${findings.tables.map(tableHtml).join("\n")}
<p>${html([...verdictLine(findings), ...findings.notes].join(" "))}</p>
<ul>${[...claims, ...questions].join("\n")}</ul></section>`;
}

export function reportHtml(sections: readonly Section[]): string {
  const papers = [...group(sections, ({ findings }) => findings.paper)];
  const link = ({ findings: { name } }: Section): string => `<a href="#x-${html(name)}">${html(name)}</a>`;
  // The figures are read from a folder that may be somebody else's: no script but ours runs, and nothing is fetched.
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-${createHash("sha256").update(SCRIPT).digest("base64")}'`;
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>dplab report</title><link rel="icon" href="data:,"><style>${STYLE}</style></head><body>
<h1>dplab report</h1>
<div id="scorecard">${scorecard(sections.map(({ findings }) => findings))
    .map(tableHtml)
    .join("\n")}</div>
<p>A number <b>agrees</b> if the 99% interval of measured ÷ published holds 1. Otherwise it is <b>close</b> if the ratio
lies within 0.8 to 1.25, and <b>differs</b> if not. It is <b>undecided</b> with fewer than 20 instances, if trials that
hit a limit could change the verdict, or if the interval holds 1 but is too wide to say anything. It is <b>explained</b> if
it comes right under a reading that was found after the fact; its verdict stays. Each printed number counts once, and
published CPU times get no verdict.</p>
<nav>${papers.map(([paper, own]) => `<p><b>${html(paper)}</b><br>${own.map(link).join(" ")}</p>`).join("\n")}</nav>
${papers.map(([paper, own]) => `<h2>${html(paper)}</h2>\n${own.map(sectionHtml).join("\n")}`).join("\n")}
<div id="tip" role="tooltip" hidden></div><script>${SCRIPT}</script></body></html>
`;
}
