import { formatDimacs } from "../cnf/dimacs/writer.ts";
import type { Formula } from "../cnf/formula.ts";
import { instanceOf } from "../generators/index.ts";

interface Example {
  title: string;
  solver: string;
  text: string;
  order?: string;
}

function withNames(formula: Formula, names: string): string {
  return `c names ${[...names].join(" ")}\n${formatDimacs(formula)}`;
}

const papers = (name: string): Formula => instanceOf("example", { name }, 0, 0);

/** Deciding A and then B and C is in vain: A alone makes D and E contradictory. */
const THRASHING: Formula = {
  variables: 5,
  clauses: [
    [2, 3],
    [-1, 4, 5],
    [-1, 4, -5],
    [-1, -4, 5],
    [-1, -4, -5],
  ],
};

export const EXAMPLES: readonly Example[] = [
  { title: "Counting: Dechter and Rish's Example 2", solver: "cdp", text: withNames(papers("dr-2-d1"), "ABCDE") },
  {
    title: "Dechter and Rish, Example 1, with A last",
    solver: "dr",
    text: withNames(papers("dr-1-d2"), "ABCDE"),
    order: "5,2,3,4,1",
  },
  { title: "Dechter and Rish, Example 1, with A first", solver: "dr", text: withNames(papers("dr-1-d2"), "ABCDE") },
  {
    title: "Dechter and Rish, Example 2",
    solver: "dr",
    text: withNames(papers("dr-2-d1"), "ABCDE"),
    order: "4,5,3,2,1",
  },
  { title: "Dechter and Rish, Example 4", solver: "dr", text: withNames(papers("dr-4"), "ABCDEFG") },
  { title: "De Ita et al., Example 3.3", solver: "fal", text: formatDimacs(papers("fal-3.3")) },
  { title: "De Ita et al., Example 3.10", solver: "fal", text: formatDimacs(papers("fal-3.10")) },
  { title: "De Ita et al., the formula of the tables", solver: "fal", text: formatDimacs(papers("fal-tables")) },
  { title: "A formula on which backjumping jumps", solver: "backjumping", text: withNames(THRASHING, "ABCDE") },
];
