// Instances on which solvers contradict each other. An estimate contradicts nothing.

import { group } from "d3-array";
import { decade, scaledDown } from "../../cnf/rational.ts";
import { generateCommand } from "../external/shell.ts";
import type { Trial } from "../trials/trial.ts";
import { cellKey, FILE } from "../trials/trial.ts";
import type { Data } from "../types/summary.ts";
import { rounding } from "./compare.ts";

/** Weights are rounded, each to its own number of digits, and may carry the errors of floating point. */
function sameWeight(a: string, b: string): boolean {
  const exponent = Math.max(decade(a) ?? -Infinity, decade(b) ?? -Infinity);
  if (exponent === -Infinity) return true;
  const lastDigit = 2 * Math.max(rounding(a, exponent), rounding(b, exponent));
  return Math.abs(scaledDown(a, exponent) - scaledDown(b, exponent)) <= Math.max(lastDigit, 1e-5);
}

function contradict(trials: readonly Trial[]): boolean {
  const given = (metric: string): string[] => trials.flatMap(({ metrics }) => metrics[metric] ?? []).map(String);
  const weights = given("weight");
  return (
    trials.some(({ status }) => status === "wrong_model") ||
    ["models", "satisfiable"].some((metric) => new Set(given(metric)).size > 1) ||
    weights.some((a) => weights.some((b) => !sameWeight(a, b)))
  );
}

function said({ status, metrics }: Trial): string {
  if (status === "wrong_model") return "gives a model that is not one";
  if (metrics.models !== undefined) return `counts ${metrics.models} models`;
  if (metrics.weight !== undefined) return `gives the weight ${metrics.weight}`;
  return metrics.satisfiable === undefined ? "has no answer" : `says ${metrics.satisfiable ? "" : "un"}satisfiable`;
}

export function disagreements({ samples }: Data): string[] {
  return [...group(samples, ({ trials }) => cellKey(trials[0])).values()].flatMap((cell) => {
    // A solver alone can only be wrong by its model.
    if (cell.length === 1 && !cell[0].trials.some(({ status }) => status === "wrong_model")) return [];
    const answers = cell.flatMap(({ solver, trials }) => trials.map((trial) => ({ solver, trial })));
    return [...group(answers, ({ trial }) => `${trial.seed} ${trial.index}`).values()].flatMap((instance) => {
      if (!contradict(instance.map(({ trial }) => trial))) return [];
      const { trial } = instance[0];
      const source = trial.generator === FILE ? trial.parameters.file : generateCommand(trial);
      return [`${instance.map(({ solver, trial }) => `${solver} ${said(trial)}`).join(", ")}. The instance: ${source}`];
    });
  });
}
