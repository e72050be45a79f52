// Controls that tamper with the trials, as a wrong solver or a wrong generator would have left them.

import { group } from "d3-array";
import type { Values } from "../../cnf/options.ts";
import { ROUND_METRICS, type Trial } from "../../harness/trials/trial.ts";
import type { Control } from "../../harness/types/experiment.ts";
import type { Sample } from "../../harness/types/summary.ts";
import { isAt } from "./lookup.ts";

/** Each sample gets the trials of the first that matches one of its `donors`. One that has none keeps its own. */
export function replaced(text: string, donors: (sample: Sample) => Values[]): Control {
  return {
    text,
    tamper: (samples) =>
      samples.map((sample) => {
        const wanted = donors(sample);
        const donor = wanted.length > 0 && samples.find((other) => wanted.some((one) => isAt(other, one)));
        return donor ? { ...sample, trials: donor.trials } : sample;
      }),
  };
}

/** The rivals all get one solver's trials, so that none of them can win. */
export function tied(solver: string, ...rivals: string[]): Control {
  const text = `The trials of ${rivals.map((rival) => `"${rival}"`).join(" and ")} are replaced by those of "${solver}".`;
  return replaced(text, (sample) => (rivals.includes(sample.solver) ? [{ ...sample.at, solver }] : []));
}

/** `change` gives new values for some of a trial's metrics. */
export function altered(
  text: string,
  where: Values,
  change: (metrics: Record<string, number>, at: Record<string, number>) => Values,
): Control {
  // A change reads only those that are numbers.
  const numbers = (values: Values): Record<string, number> => values as Record<string, number>;
  const alter = (trial: Trial, at: Values): Trial => ({
    ...trial,
    metrics: { ...trial.metrics, ...change(numbers(trial.metrics), numbers(at)) },
  });
  return {
    text,
    tamper: (samples) =>
      samples.map((sample) =>
        isAt(sample, where) ? { ...sample, trials: sample.trials.map((trial) => alter(trial, sample.at)) } : sample,
      ),
  };
}

export function slowed(factor: number, ...solvers: string[]): Control {
  const slow = (trial: Trial): Trial => {
    const rounds = ROUND_METRICS.filter((round) => round in trial.metrics);
    const times = rounds.map((round) => [round, factor * Number(trial.metrics[round])]);
    return { ...trial, seconds: factor * trial.seconds, metrics: { ...trial.metrics, ...Object.fromEntries(times) } };
  };
  return {
    text: `The times of ${solvers.map((solver) => `"${solver}"`).join(" and ")} are multiplied by ${factor}.`,
    tamper: (samples) =>
      samples.map((sample) =>
        solvers.includes(sample.solver) ? { ...sample, trials: sample.trials.map(slow) } : sample,
      ),
  };
}

/** In each curve, which the keys in `by` name, the trials move half-way round along its axis. So its peak moves too. */
export function shifted(axis: string, by: string[], where: Values = {}): Control {
  return {
    text: `The cells are shifted by half of their range in ${axis}.`,
    tamper(samples) {
      const curves = group(
        samples.filter((sample) => isAt(sample, where)),
        ({ at, solver }) => [solver, ...by.map((key) => at[key])].join(),
      );
      const moved = new Map<Sample, Trial[]>();
      for (const curve of curves.values())
        for (const [i, sample] of curve.entries())
          moved.set(sample, curve[(i + (curve.length >> 1)) % curve.length].trials);
      return samples.map((sample) =>
        moved.has(sample) ? { ...sample, trials: moved.get(sample) as Trial[] } : sample,
      );
    },
  };
}

export function oppositeAnswers(solver: string): Control {
  return altered(`Every answer of "${solver}" is turned into its opposite.`, { solver }, ({ satisfiable }) => ({
    satisfiable: !satisfiable,
  }));
}
