import { mostlyAgrees, type Paper, ruled } from "../common/paper.ts";
import { falExamples, PAPER } from "./examples.ts";
import { falGrowth } from "./growth.ts";
import { falSubsets } from "./subsets.ts";

export const paper: Paper = {
  name: PAPER,
  shortName: "#FAL",
  title: "Using Binary Patterns for Counting Falsifying Assignments of Conjunctive Forms",
  about:
    "Can models be counted by counting the assignments that fail? Those that falsify one clause form a string over 0, 1 and *. Their algorithm takes in one clause after another, and splits strings until no two overlap, so that their sizes add up to #FAL. The paper has lemmas and worked examples, and no experiment.",
  findings: [
    {
      text: "The examples and lemmas hold, apart from two misprints.",
      from: ["fal-examples"],
      holdsOf: (findings) => mostlyAgrees(findings) && ruled(findings, "fails") === 2,
    },
  ],
  experiments: [falExamples, falGrowth, falSubsets],
};
