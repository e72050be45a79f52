// A study's figure: the panels that it asks for, or those that suit it.

import { InputError, named, within } from "../../../cnf/errors.ts";
import { labelOf } from "../../../harness/trials/arms.ts";
import { ANSWER_METRICS, FILE } from "../../../harness/trials/trial.ts";
import type { Cell, Experiment, Measure } from "../../../harness/types/experiment.ts";
import type { Panel } from "../../../harness/types/figure.ts";
import type { Data } from "../../../harness/types/summary.ts";
import type { Design } from "../design.ts";
import { inheritedFigure } from "../extending.ts";
import type { Paired } from "../paired.ts";
import type { Fit } from "../replication/fits.ts";
import type { PanelSpec } from "../schema.ts";
import { isInDispute, racesOf, VIRTUAL_BEST } from "../standings.ts";
import { fitPanel, fitValuesPanel, pairedPanel } from "./fit-panels.ts";
import { curveAxes, measureIn, metricIn, panelDrawer } from "./panels.ts";

interface Drawn {
  design: Design;
  cells: readonly Cell[];
  /** The statistics that the study asks for or inherits. */
  given: readonly Measure[];
  fits: readonly Fit[];
  base?: Experiment;
  ratiosIn(data: Data): Paired[];
}

/** The panels that draw a metric, and not a fit. */
export function panelsOfMetrics({ figure = [], fits = [] }: Design): PanelSpec[] {
  return figure.filter((spec) => !spec.fit && !fits.some(({ name }) => name === metricIn(spec)));
}

function defaultPanels({ design, cells, fits }: Drawn): PanelSpec[] {
  const hasRivals = design.arms.length > 1;
  if (cells[0].generator === FILE) return [{ type: "cactus" }, ...(hasRivals ? [{ type: "scatter" } as const] : [])];
  const ofFits = fits.flatMap(({ name, held }): PanelSpec[] => {
    const isPublished = design.numbers.some(({ metric }) => metric === name);
    return [{ fit: name }, ...(held.length > 0 || isPublished ? [{ y: name }] : [])];
  });
  return [
    ...(ofFits.length > 0 ? ofFits : [{}]),
    ...(design.extends && hasRivals ? [{ type: "paired" } as const] : []),
  ];
}

function drawerFor(
  spec: PanelSpec,
  { design: { arms }, cells, given, fits, ratiosIn }: Drawn,
): (data: Data) => Panel[] {
  const hasRivals = arms.length > 1;
  const { type = "curves" } = spec;
  const ofValues = fits.find(({ name }) => name === metricIn(spec));
  if (spec.fit) {
    const fit = within("figure.fit", () => named("fit", fits, spec.fit as string));
    if (type !== "curves" || spec.x || metricIn(spec))
      throw new InputError("figure: a panel with fit takes only a title and scales");
    return (data) => [fitPanel(fit, data, hasRivals)];
  }
  if (ofValues) {
    if (!["curves", "ratio"].includes(type) || spec.x)
      throw new InputError(`figure: the values of ${ofValues.name} take no x, and no type but ratio`);
    return (data) => [fitValuesPanel(ofValues, data, hasRivals, type === "ratio")];
  }
  if (type !== "paired") return panelDrawer(spec, arms, cells, given);
  if (!hasRivals) throw new InputError("figure: a paired ratio needs two solvers");
  const costs = given.filter(({ metric, value }) => !value && !ANSWER_METRICS.includes(metric));
  const { metric } = measureIn(spec, costs.length > 0 ? costs : given);
  const { x } = curveAxes(spec, cells);
  return (data) => [pairedPanel(ratiosIn(data), labelOf(arms[0]), metric, cells, x)];
}

/** `words` says what the measured and the published numbers are called. */
export function figureOf(drawn: Drawn, words: Pick<Panel, "measuredAs" | "publishedAs">): Experiment["figure"] {
  const { design, base } = drawn;
  const isInherited = base && !design.figure && !design.statistics && !design.fits;
  const specs = design.figure ?? defaultPanels(drawn).filter(({ type }) => !isInherited || type === "paired");
  const drawers = specs.map((spec) => {
    const draw = drawerFor(spec, drawn);
    const { title, x_scale, y_scale, type = "curves" } = spec;
    const isPlain = ["curves", "ratio", "paired"].includes(type);
    const asked = isPlain
      ? {
          ...(title && { title }),
          ...(x_scale && { xScale: x_scale }),
          ...(y_scale && { yScale: y_scale, yRange: undefined }),
        }
      : {};
    return (data: Data): Panel[] => draw(data).map((panel) => ({ ...panel, ...words, ...asked }));
  });
  return (data) => {
    const panels = [
      ...drawers.flatMap((draw) => draw(data)),
      ...(isInherited
        ? inheritedFigure(base, design.arms, data).map((panel) => ({ ...panel, measuredAs: words.measuredAs }))
        : []),
    ];
    const disputed =
      design.arms.length > 1 ? racesOf(data).filter((race) => isInDispute(race, VIRTUAL_BEST)).length : 0;
    if (disputed === 0) return panels;
    const warning = `Solvers disagree on ${disputed} of the instances, and no model settles it. Both answers are drawn as solved`;
    return panels.map((panel) => ({ ...panel, note: [panel.note ?? [], warning].flat() }));
  };
}
