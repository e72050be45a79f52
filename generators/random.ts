import seedrandom from "seedrandom";
import type { Random } from "../cnf/formula.ts";

/**
 * The stream of numbers that belongs to a name. Alea is fast but hashes its seed weakly, so seedrandom's slower ARC4
 * turns the name into Alea's state: names that differ in one digit give unrelated streams.
 */
export function randomFor(name: string): Random {
  const mixer = seedrandom(`${name}\0`);
  return seedrandom.alea("", { state: { c: 1, s0: mixer.quick(), s1: mixer.quick(), s2: mixer.quick() } });
}

/** A whole number from 0 to n - 1. */
export function below(n: number, random: Random): number {
  return Math.floor(random() * n);
}

const SHORT = 16;

/** k distinct whole numbers from 0 to n - 1, in the order drawn. */
export function distinct(k: number, n: number, random: Random): number[] {
  // Most clauses are short, and for those a set takes longer to make than a list does to search.
  if (k <= SHORT) {
    const few: number[] = [];
    while (few.length < k) {
      const next = below(n, random);
      if (!few.includes(next)) few.push(next);
    }
    return few;
  }
  const drawn = new Set<number>();
  while (drawn.size < k) drawn.add(below(n, random));
  return [...drawn];
}

/** The variable itself with probability p, and otherwise its negation. */
export function signed(variable: number, p: number, random: Random): number {
  return random() < p ? variable : -variable;
}

export function exponential(random: Random): number {
  return -Math.log(1 - random());
}

/** By the method of Box and Muller. */
export function normal(random: Random): number {
  return Math.sqrt(2 * exponential(random)) * Math.cos(2 * Math.PI * random());
}
