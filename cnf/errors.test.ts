import { expect, test } from "vitest";
import { unknownName } from "./errors.ts";

const KNOWN = ["table1", "table2", "figure1", "figure3", "dr-table1", "dr-figure8", "storage"];

test.each([
  ["tabel1", "table1"],
  ["Table1", "table1"],
  ["fig3", "figure3"],
  ["dr_table1", "dr-table1"],
  ["xyz", undefined],
  ["", undefined],
])("%j is taken for %s", (typed, meant) =>
  expect(/did you mean "(.*?)"/.exec(unknownName("experiment", typed, KNOWN).message)?.[1]).toBe(meant),
);
