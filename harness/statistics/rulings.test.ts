import { expect, test } from "vitest";
import { trialWith } from "../testing.ts";
import { NotEnoughData } from "./rules.ts";
import { rulingsOf } from "./rulings.ts";

const sampleOf = (calls) => ({ at: {}, solver: "s", trials: [trialWith({ metrics: { calls } })] });
const data = { samples: [sampleOf(5)], rows: [{ measured: 5 }], attempts: [] };
const experimentWith = (more) => ({ measures: [{ metric: "calls", statistic: "mean" }], cells: [], ...more });
const fewerThan = (most, more = {}) => ({
  source: "section 1",
  text: `fewer than ${most}`,
  test({ samples }) {
    const { calls } = samples[0].trials[0].metrics;
    return { verdict: calls < most ? "holds" : "fails", evidence: `${calls} calls` };
  },
  control: { text: "50 calls", tamper: () => [sampleOf(50)] },
  ...more,
});
const rule = (claim, obstacle?) => rulingsOf(experimentWith({ claims: [claim] }), data, obstacle).claims;

test("a claim is tested on the data, and again on what its control makes of them", () => {
  expect(rule(fewerThan(10))).toEqual([
    {
      source: "section 1",
      text: "fewer than 10",
      verdict: "holds",
      evidence: "5 calls",
      control: "50 calls",
      under_control: { verdict: "fails", evidence: "50 calls" },
    },
  ]);
  expect(rule(fewerThan(100))[0].under_control.verdict).toBe("holds");
});

test("a control may bring its own test, which gets the data as they are", () => {
  const control = { text: "off by one", test: (given) => ({ verdict: "fails", evidence: String(given === data) }) };
  expect(rule(fewerThan(10, { control }))[0].under_control).toEqual({ verdict: "fails", evidence: "true" });
});

test("a kinder reading follows its claim, is marked, and carries the literal ruling", () => {
  const [literal, kinder] = rule(fewerThan(3, { kinder: [fewerThan(10)] }));
  expect([literal.verdict, literal.after_the_fact]).toEqual(["fails", undefined]);
  expect(kinder).toMatchObject({ verdict: "holds", after_the_fact: true, literal: "fails" });
});

test("too little data, or an obstacle, decides nothing; any other error is a fault", () => {
  const throwing = (error) => () => {
    throw error;
  };
  const undecided = (evidence) => ({
    verdict: "undecided",
    evidence,
    under_control: { verdict: "undecided", evidence },
  });
  expect(rule(fewerThan(10), "a solver is wrong")).toMatchObject([undecided("a solver is wrong")]);
  expect(rule(fewerThan(10, { test: throwing(new NotEnoughData("too few")) }))).toMatchObject([undecided("too few")]);
  expect(() => rule(fewerThan(10, { test: throwing(new TypeError("a slip")) }))).toThrow("a slip");

  const asked = experimentWith({ questions: [{ text: "How many?", answer: ({ rows }) => `${rows[0].measured}` }] });
  expect(rulingsOf(asked, data)).toEqual({ claims: [], questions: [{ text: "How many?", answer: "5" }] });
  expect(rulingsOf(asked, data, "a cell is missing").questions[0].answer).toBe("none yet, since a cell is missing");
});
