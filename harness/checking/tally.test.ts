import { expect, test } from "vitest";
import { checksNote } from "./tally.ts";

const parameters = { m: 1 };
const sample = (name, ...answers) => ({
  trials: answers.map((metrics, index) => ({
    generator: "uniform",
    parameters,
    index,
    solver: { kind: "builtin", name },
    metrics,
  })),
});
const count = { models: "3", satisfiable: true };
const [yes, no] = [{ satisfiable: true }, { satisfiable: false }];

test.each([
  ["a second opinion", [sample("cdp", { ...count, second_opinion: 1 }, count, {})], "1 of 2, by another solver"],
  ["one solver twice", [sample("cdp", count), sample("cdp", count)], "0 of 2"],
  ["two counters", [sample("cdp", count, count), sample("fal", count, {})], "2 of 3, by another solver"],
  [
    "a count beside a model",
    [sample("cdp", count), sample("dp", yes)],
    "1 of 2, 1 by their model and 0 by another solver",
  ],
  [
    "refutations",
    [sample("dp", yes, no, no), sample("dr", {}, no)],
    "3 of 4, 1 by their model and 2 by another solver",
  ],
])("the answers that are checked, with %s", (_, samples, expected) =>
  expect(checksNote(samples)).toEqual([`Answers checked: ${expected}.`]),
);

test("a run with no answers says nothing of checks", () => expect(checksNote([sample("query", {})])).toEqual([]));
