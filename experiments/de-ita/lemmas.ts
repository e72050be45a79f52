// The paper's lemmas, each tried by brute force on every case over four variables.

import { cross } from "d3-array";
import { type Clause, powerOfTwo, variablesOf } from "../../cnf/formula.ts";
import { components } from "../../cnf/structure/graph.ts";
import { fact } from "../../harness/statistics/rules.ts";
import type { Claim } from "../../harness/types/experiment.ts";
import type { Ruling } from "../../harness/types/findings.ts";
import { countFalsifyings, independent, reduc } from "../../solvers/counting/falsifying-strings.ts";

const N = 4;

/** The assignments of n variables that make some clause false, each as the bits of a number. */
export function falsifying(F: readonly Clause[], n: number = N): number[] {
  const isTrue = (literal: number, bits: number): boolean =>
    ((bits >> (Math.abs(literal) - 1)) & 1) === Number(literal > 0);
  return [...Array(2 ** n).keys()].filter((bits) =>
    F.some((clause) => !clause.some((literal) => isTrue(literal, bits))),
  );
}

export function pairwiseIndependent(F: readonly Clause[]): boolean {
  return F.every((a, i) => F.slice(0, i).every((b) => independent(a, b)));
}

function clausesOver(n: number): Clause[] {
  return n === 0 ? [[]] : clausesOver(n - 1).flatMap((clause) => [clause, [...clause, n], [...clause, -n]]);
}

const FAL = (F: readonly Clause[]): number => falsifying(F).length;
const common = (a: Clause, b: Clause): number => a.filter((literal) => b.includes(literal)).length;
const pairs = (): Clause[][] => cross(clausesOver(N), clausesOver(N));
const isBinary = (F: Clause[]): boolean => F.every((clause) => clause.length === 2);
const binaryPairs = (): Clause[][] => pairs().filter(isBinary);
const triples = (): Clause[][] =>
  cross(pairs().filter(pairwiseIndependent), clausesOver(N - 1), (F, clause) => [...F, clause]);

type Statement = (F: Clause[]) => boolean;

function onEvery(cases: readonly Clause[][], holds: Statement): Ruling {
  const against = cases.filter((F) => !holds(F));
  if (against.length === 0) return fact(cases.length > 0, `true in all ${cases.length} cases over ${N} variables`);
  return fact(
    false,
    `false in ${against.length} of ${cases.length} cases, such as the clauses ${JSON.stringify(against.at(-1))}`,
  );
}

/** It is tested on the cases that meet its premise, and its control is the others. */
function lemma(source: string, text: string, cases: () => Clause[][], premise: Statement, holds: Statement): Claim {
  return {
    source,
    text,
    test: () => onEvery(cases().filter(premise), holds),
    control: {
      text: "It is tried on the cases that do not meet its premise.",
      test: () =>
        onEvery(
          cases().filter((F) => !premise(F)),
          holds,
        ),
    },
  };
}

function isProductOver(partsOf: (F: Clause[]) => (readonly Clause[])[]): Ruling {
  const share = (part: readonly Clause[]): number => 1 - FAL(part) / 2 ** N;
  return onEvery(pairs(), (F) => share(F) === partsOf(F).reduce((product, part) => product * share(part), 1));
}

const subsumes: Statement = ([a, b]) => common(a, b) === a.length;
const modelsOfFirstSatisfySecond: Statement = ([a, b]) =>
  falsifying([b]).every((bits) => falsifying([a]).includes(bits));

const CONVERSE = lemma(
  "section 3.1",
  "With Ci and Cj changed over: every model of Ci is a model of Cj.",
  pairs,
  subsumes,
  modelsOfFirstSatisfySecond,
);

export const lemmas: Claim[] = [
  {
    source: "section 2",
    text: "#SAT is the product over the connected components.",
    test: () => isProductOver((F) => components(N, F)),
    control: {
      text: "Each clause is taken for a component.",
      test: () => isProductOver((F) => F.map((clause) => [clause])),
    },
  },
  lemma(
    "section 3, Lemma 3.1",
    "A 2-CF has at least 2^(n-2) falsifying assignments.",
    pairs,
    isBinary,
    (F) => FAL(F) >= 2 ** (N - 2),
  ),
  lemma(
    "section 3, Lemma 3.2",
    "Two dependent 2-clauses that share a literal have 2^(n-2) + 2^(n-3).",
    binaryPairs,
    ([a, b]) => !independent(a, b) && common(a, b) === 1,
    (F) => FAL(F) === 2 ** (N - 2) + 2 ** (N - 3),
  ),
  lemma(
    "section 3, Lemma 3.4",
    "Two 2-clauses with complementary literals have 2^(n-1).",
    binaryPairs,
    pairwiseIndependent,
    (F) => FAL(F) === 2 ** (N - 1),
  ),
  lemma(
    "section 3, equation 3",
    "The reduction of dependent clauses gives p + 1 independent ones, with the same falsifying assignments.",
    pairs,
    (F) => !pairwiseIndependent(F),
    ([a, b]) => {
      const reduced = [a, ...reduc(a, b)];
      return (
        reduced.length === a.length - common(a, b) + 1 &&
        pairwiseIndependent(reduced) &&
        String(falsifying(reduced)) === String(falsifying([a, b]))
      );
    },
  ),
  lemma(
    "section 3, Lemma 3.9",
    "Dependent clauses with no common literal have 2^(n-|Ci|) plus the sum of 2^(n-|Cj|-i) for i from 1 to |Ci|.",
    pairs,
    ([a, b]) => variablesOf([a, b]).length === a.length + b.length,
    ([a, b]) => FAL([a, b]) === a.reduce((sum, _, i) => sum + 2 ** (N - b.length - i - 1), 2 ** (N - a.length)),
  ),
  lemma(
    "section 3, Lemma 3.11, Corollary 3.12",
    "An independent formula has the sum of 2^(n-|C|) over its clauses.",
    triples,
    pairwiseIndependent,
    (F) => BigInt(FAL(F)) === countFalsifyings(F, N),
  ),
  lemma(
    "section 3, equation 4",
    "A clause that is independent of every clause of F adds 2^(n-|C|).",
    () => cross(binaryPairs(), clausesOver(N), (F, clause) => [...F, clause]),
    ([a, b, c]) => independent(a, c) && independent(b, c),
    ([a, b, c]) => BigInt(FAL([a, b, c]) - FAL([a, b])) === powerOfTwo(N - c.length),
  ),
  lemma(
    "section 3.1",
    "A subsumed clause can be deleted.",
    pairs,
    subsumes,
    ([a, b]) => String(falsifying([a, b])) === String(falsifying([a])),
  ),
  {
    ...lemma("section 3.1", "If Ci subsumes Cj, every model of Cj is a model of Ci.", pairs, subsumes, ([a, b]) =>
      modelsOfFirstSatisfySecond([b, a]),
    ),
    positiveControl: { text: "Ci and Cj are changed over.", test: CONVERSE.test },
    kinder: [CONVERSE],
  },
];
