// The report's style and script.
export const STYLE: string = `
html { scroll-padding-top: 4rem; }
body { font: 17px/1.5 system-ui, sans-serif; color: #1b1b1b; margin: 0; }
main { max-width: 76rem; margin: 0 auto; padding: 0 1rem 4rem; }
nav { position: sticky; top: 0; z-index: 1; display: flex; gap: 1.3rem; padding: 0.6rem max(1rem, 50vw - 38rem); overflow-x: auto; white-space: nowrap; background: #f7f7f5; border-bottom: 1px solid #ccc; }
h1 { font-size: 1.8rem; line-height: 1.2; margin: 1.2rem 0 0.5rem; } h2 { line-height: 1.25; margin: 3rem 0 0.3rem; } h3 { font-size: 1rem; display: inline; }
p, li { max-width: 52rem; overflow-wrap: anywhere; } li { margin: 0.3rem 0; } a { color: #005a8c; }
#findings { display: grid; grid-template-columns: minmax(0, 1fr); gap: 0 1.5rem; align-items: start; } #findings ul { padding-left: 1.1rem; margin: 0; }
summary { cursor: pointer; padding: 0.4rem 0; } .experiment { border-top: 1px solid #ddd; } .experiment[open] { padding-bottom: 1.5rem; } small { color: #555; }
.wide { overflow-x: auto; } figure { margin: 0; } svg { max-width: 100%; height: auto; } .panels svg { display: block; margin: 0.5rem 0; }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; white-space: nowrap; }
th, td { padding: 0.15rem 0.5rem; text-align: right; } th[colspan] { text-align: center; } #scorecard table { font-size: 16px; } #scorecard td a { padding: 0.2rem 0.4rem; }
thead { border-bottom: 1px solid; } tbody tr:nth-child(even) { background: #f5f5f5; } .first { border-left: 1px solid #bbb; }
td:first-child, .words { text-align: left; } code { background: #f0f0f0; padding: 0.1rem 0.3rem; font-size: 0.9em; }
.agrees, .holds { color: #00604a; } .close { background: #fdf0cf; } .undecided { color: #595959; font-style: italic; }
.differs, .fails, .alarm { background: #fbdccb; font-weight: 600; }
.list:not(:target) { display: none; } .list { margin: 1rem 0; padding: 0.6rem 1rem; border: 1px solid #ccc; border-radius: 8px; max-height: 70vh; overflow: auto; }
#tip { position: fixed; max-width: 17rem; padding: 0.3rem 0.5rem; background: #1b1b1b; color: white; font-size: 13px; pointer-events: none; }
@media (min-width: 62rem) { #findings:has(figure) { grid-template-columns: 6fr 5fr; } }
@media (min-width: 40.01rem) { .panels { display: none; } }
@media (max-width: 40rem) {
  body { font-size: 16px; } figure:has(.panels) > svg { display: none; }
  #scorecard table { font-size: 11px; white-space: normal; } #scorecard th, #scorecard td, #scorecard td a { padding: 0.3rem 0.12rem; font-weight: normal; }
}`;

/** Vega labels each mark for screen readers; the tooltip shows that label, for the nearest mark within reach. */
const TOOLTIPS = `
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

/** A link to something that is folded away unfolds it. */
const UNFOLDING = `
const unfold = (fragment) => {
  const target = document.getElementById(decodeURIComponent(fragment.slice(1)));
  for (let part = target; part; part = part.parentElement) if (part.matches("details")) part.open = true;
  return target;
};
addEventListener("click", ({ target }) => unfold(target.closest("a[href^='#']")?.hash ?? ""));
addEventListener("hashchange", () => unfold(location.hash)?.scrollIntoView());
unfold(location.hash)?.scrollIntoView();`;

/** On a phone, each panel of a figure becomes a picture of its own. Only a figure that is shown can be measured. */
const STACKING = `
const phone = matchMedia("(max-width: 40rem)");
const stack = () => {
  if (!phone.matches) return;
  for (const svg of document.querySelectorAll(":is(#findings, details[open]) > figure:not(:has(.panels)) > svg")) {
    const group = '[class*="concat_"][class$="_group"]';
    const panels = [...svg.querySelectorAll(group)].filter((panel) => !panel.querySelector(group));
    const stacked = Object.assign(document.createElement("div"), { className: "panels" });
    for (const panel of panels) {
      const { x, y, width, height } = panel.getBBox();
      const own = svg.cloneNode();
      for (const [name, value] of Object.entries({ viewBox: [x - 6, y - 6, width + 12, height + 12].join(" "), width: width + 12, height: height + 12, fill: "none" }))
        own.setAttribute(name, value);
      own.append(panel.cloneNode(true));
      stacked.append(own);
    }
    if (panels.length > 0) svg.after(stacked);
  }
};
addEventListener("toggle", stack, true);
phone.addEventListener("change", stack);
stack();`;

/** The explorer travels inside the report, and opens as a page of its own. */
const EXPLORER = `
const explorer = document.getElementById("explorer");
if (explorer) {
  const page = new Blob([JSON.parse(explorer.textContent)], { type: "text/html" });
  document.getElementById("explore").href = URL.createObjectURL(page);
}`;

export const SCRIPT: string = [TOOLTIPS, UNFOLDING, STACKING, EXPLORER].join("");
