// Rules on an experiment's claims, tries each one's controls, and answers its questions.

import type { Claim, Control, Experiment } from "../types/experiment.ts";
import type { Findings, RuledClaim, Ruling } from "../types/findings.ts";
import type { Data } from "../types/summary.ts";
import { NotEnoughData } from "./rules.ts";
import { withSamples } from "./summarise.ts";

/** `obstacle` is a reason why the data can decide nothing at all. */
export function rulingsOf(
  experiment: Experiment,
  data: Data,
  obstacle?: string,
): Pick<Findings, "claims" | "questions"> {
  const unless = <T>(work: () => T, otherwise: (reason: string) => T): T => {
    if (obstacle) return otherwise(obstacle);
    try {
      return work();
    } catch (error) {
      if (error instanceof NotEnoughData) return otherwise(error.message);
      throw error;
    }
  };
  const undecided = (evidence: string): Ruling => ({ verdict: "undecided", evidence });
  const ruleUnder = (control: Control, { test }: Claim): Ruling => {
    const changed = (): Data => (control.tamper ? withSamples(experiment, data, control.tamper(data.samples)) : data);
    const { verdict, evidence } = unless(() => (control.test ?? test)(changed()), undecided);
    return { verdict, evidence };
  };
  const rule = (claim: Claim): RuledClaim => {
    const { source, text, test, control, positiveControl } = claim;
    const { margin: _, ...ruling } = unless(() => test(data), undecided);
    const positive = positiveControl && {
      positive_control: positiveControl.text,
      under_positive_control: ruleUnder(positiveControl, claim),
    };
    return { source, text, ...ruling, control: control.text, under_control: ruleUnder(control, claim), ...positive };
  };
  const claims = (experiment.claims ?? []).flatMap((claim) => {
    const literal = rule(claim);
    const kinder = (claim.kinder ?? []).map(
      (one): RuledClaim => ({ ...rule(one), after_the_fact: true, literal: literal.verdict }),
    );
    return [literal, ...kinder];
  });
  const questions = (experiment.questions ?? []).map(({ text, answer }) => ({
    text,
    answer: unless(
      () => answer(data),
      (reason) => `none yet, since ${reason}`,
    ),
  }));
  return { claims, questions };
}
