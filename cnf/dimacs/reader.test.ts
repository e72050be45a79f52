import { describe, expect, test } from "vitest";
import { anyFormula, forAll } from "../testing.ts";
import { DimacsReader, parseDimacs } from "./reader.ts";
import { formatDimacs } from "./writer.ts";

const CLEAN = { variables: 12, clauses: [[1, -2], [12, 3, -1], [-10]] };

const SAME_AS_CLEAN = {
  "a SATLIB ending": "p cnf 12 3\n 1 -2 0\n12 3 -1 0\n-10 0\n%\n0\n\n",
  "clauses over lines and on one line": "p cnf 12 3\n1\n-2 0 12 3\n-1 0 -10 0\n",
  "comments anywhere": "c a\np cnf 12 3 c b\n1 -2 0 c 5 6 0\n12 3\nc 7 0\n-1 0\n-10 0\ncomment\n",
  "a long comment": `c ${"9 0 ".repeat(5000)}\np cnf 12 3\n1 -2 0 12 3 -1 0 -10 0\n`,
  "tabs and CRLF": "p\tcnf\t12  3\r\n1\t-2\t0\r\n12 3 -1 0\r\n-10 0\r\n",
  "CR alone": "c a\rp cnf 12 3\r1 -2 0\r12 3 -1 0\r-10 0\r",
  "an upper-case header": "C a\nP CNF 12 3\n1 -2 0 12 3 -1 0 -10 0\n",
  "no final newline": "p cnf 12 3\n1 -2 0 12 3 -1 0 -10 0",
  "no final 0": "p cnf 12 3\n1 -2 0 12 3 -1 0 -10",
  "pasted text": "p cnf 12 3\n+1\u00a0\u22122 0 12 3 -1 0 -10 0\n",
  "a plain counting problem": "c t mc\nc independent work\np cnf 12 3\n1 -2 0 12 3 -1 0 -10 0\n",
};

describe.each(Object.entries(SAME_AS_CLEAN))("%s", (_, text) => {
  test("reads as the clean file", () => expect(parseDimacs(text)).toEqual(CLEAN));

  test("reads the same a byte at a time", () => {
    const reader = new DimacsReader();
    for (const byte of new TextEncoder().encode(text)) reader.push(Uint8Array.of(byte));
    expect(reader.end().formula).toEqual(CLEAN);
  });
});

test.each([
  ["p cnf 2 1\n1 x 0\n", 'f:2: stray token "x"'],
  ["p cnf 2 1\r\n\r\n1 2.5 0\r\n", 'f:3: stray token "2.5"'],
  ["p cnf 2 1\n1-2 0\n", 'f:2: stray token "1-2"'],
  ["p cnf 2 1\n1 - 2 0\n", 'f:2: stray token "-"'],
  ["p cnf 2 1\n1 -3 0\n", "f:2: literal -3 is above the header's 2 variables"],
  ["c\np cnf 2 2\n1 0\n", "f:2: the header declares 2 clauses, but the file has 1; is it cut off?"],
  ["p cnf 2 1\n1 0 2 0\n", "f:1: the header declares 1 clauses, but the file has 2"],
  ["p cnf 2 2\n1 2\n-1 2\n", "f:2: no clause ends in 0"],
  ["1 2 0\n", "f:1: a clause comes before"],
  ["Dear reader\n", "not a DIMACS formula"],
  ["", "not a DIMACS formula"],
  ["p wcnf 2 1 9\n", "the header must read"],
  ["p cnf 1 0\np cnf 1 0\n", "f:2: a second header"],
  ["p cnf 1 1\n1 0\n%\n1 0\n", 'f:4: a clause comes after the "%"'],
  ["p cnf 10000001 0\n", "past the limit of 10000000"],
])("refuses %j", (text, message) => expect(() => parseDimacs(text, { name: "f" })).toThrow(message));

test.each(["c p show 1 0", "c ind 1 2 0", "c p weight 1 0.4 0", "c t wmc", "c t pmc"])(
  "%s is no plain count",
  (line) => {
    const text = `p cnf 2 1\n${line}\n1 2 0\n`;
    expect(() => parseDimacs(text)).toThrow(/input:2: the file asks for .*option force/);
    expect(parseDimacs(text, { anyProblem: true }).clauses).toEqual([[1, 2]]);
  },
);

test("forcing goes on with one warning for each kind of fault, but never past a stray token", () => {
  const warnings = [];
  const force = (warning) => warnings.push(warning);
  expect(parseDimacs("p cnf 1 3\n2 0 3 0\n", { force })).toEqual({ variables: 3, clauses: [[2], [3]] });
  expect(warnings).toHaveLength(2);
  expect(() => parseDimacs("p cnf 1 1\nx 0\n", { force })).toThrow("stray");
});

test("a formula too large for the heap is refused", () => {
  const text = new TextEncoder().encode(`p cnf 1 100\n${"1 0\n".repeat(100)}`);
  expect(() => new DimacsReader({}, 1000).push(text)).toThrow("does not fit");
});

test("what is written reads back, as a CNF and as a DNF", () =>
  forAll(anyFormula(), (formula) => {
    expect(parseDimacs(formatDimacs(formula, ["two\nlines 1 0"]))).toEqual(formula);
    expect(parseDimacs(formatDimacs({ ...formula, dnf: true }))).toEqual({ ...formula, dnf: true });
  }));
