import { expect, test } from "vitest";
import { exactly } from "../estimating/combine.ts";
import { above, allOf, below, between, demand, fact, peaksWithin, trusted } from "./rules.ts";

const BAND = { measured: 2, low: 1.5, high: 3 };
const verdicts = (...rulings) => rulings.map(({ verdict }) => verdict).join(" ");

test("a claim needs its whole interval on one side, so a tie decides nothing", () => {
  expect(verdicts(...[1.4, 1.5, 3, 3.1].map((least) => above("", BAND, least)))).toBe(
    "holds undecided undecided fails",
  );
  expect(verdicts(...[3.1, 3, 1.5, 1.4].map((most) => below("", BAND, most)))).toBe("holds undecided undecided fails");
  expect(verdicts(above("", exactly(1), 1), between("", exactly(1), 0, 1))).toBe("undecided undecided");
  expect(verdicts(above("", { ...BAND, high: Infinity }, 1), below("", { ...BAND, low: -Infinity }, 4))).toBe(
    "holds holds",
  );
});

test("the evidence says why an estimate decides nothing", () => {
  const open = { ...BAND, high: Infinity, caveat: "the tail is heavy" };
  expect([below("x =", open, 4).evidence, above("x =", open, 1).evidence, below("x =", BAND, 2).evidence]).toEqual([
    "x = 2 (1.5 to unbounded), as the tail is heavy",
    "x = 2 (1.5 to unbounded)",
    "x = 2 (1.5 to 3)",
  ]);
  expect(() => trusted({ ...BAND, isTrusted: false, caveat: "too few" })).toThrow("too few");
  expect(() => trusted(undefined)).toThrow("no trial has a value");
  expect(() => demand(19)).toThrow("it needs 20 instances, and has 19");
  expect([demand(20), trusted({ isTrusted: true })]).toEqual([undefined, { isTrusted: true }]);
});

test("of many parts, one has to miss by more than it would alone", () => {
  const holding = (count) => Array(count).fill(fact(true, "yes"));
  // With 40 parts the interval is 1.453 times as wide; Bonferroni's rule for a normal error gives 1.42.
  const among40 = (part) => allOf([...holding(39), part]);
  expect(verdicts(...[3.45, 3.46].map((least) => among40(above("", BAND, least))))).toBe("undecided fails");
  expect(verdicts(...[1.28, 1.27].map((most) => among40(below("", BAND, most))))).toBe("undecided fails");
  expect(among40(above("x", BAND, 3.1)).evidence).toMatch(/^yes; yes; .*x 2 \(1.5 to 3\); among 40 parts, so slight/);
  expect(
    verdicts(allOf([above("", BAND, 3.01)]), among40(fact(false, "")), among40(below("", exactly(1.001), 1))),
  ).toBe("fails fails fails");
  expect(verdicts(allOf(holding(2)), allOf([above("", BAND, 3.01), above("", BAND, 9)]))).toBe("holds fails");
  expect(allOf([fact(true, "a"), above("b", exactly(1), 1)])).toEqual({ verdict: "undecided", evidence: "a; b 1" });
  expect(among40(among40(above("", BAND, 3.6))).verdict).toBe("undecided");
});

test("a peak must stand clearly above what is outside its range, so a flat curve has none", () => {
  const peak = (...heights) => {
    const rows = heights.map((measured, x) => ({ at: { x }, measured, low: measured - 1, high: measured + 1 }));
    return peaksWithin("it peaks", rows, "x", 1, 2);
  };
  expect(verdicts(peak(5, 9, 9, 5), peak(5, 5, 5, 5), peak(8.5, 9, 5, 5), peak(5, 5, 5, 9), peak(9, 5, 5, 5))).toBe(
    "holds undecided undecided fails fails",
  );
  expect(peak(8.5, 9, 5, 5).evidence).toBe("it peaks at x = 1 (0 to 1)");
});
