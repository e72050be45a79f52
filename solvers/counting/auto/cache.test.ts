import { range } from "d3-array";
import { expect, onTestFinished, test, vi } from "vitest";
import { ComponentCache } from "./cache.ts";
import { MEMBERS, VARIABLE_COUNT } from "./components.ts";

/** A cache on a stack of one component, given by its variables and its clauses. An odd clause has lost a literal. */
function cacheOf(maxBytes = 2 ** 28, bitsEach = 1) {
  const components = { stack: [], after: () => components.stack.length };
  const cache = new ComponentCache(components, maxBytes, bitsEach);
  const START = 3;
  const load = ([variables, clauses = []]) => {
    components.stack = [...Array(START + MEMBERS).fill(0), ...variables, ...clauses];
    components.stack[START + VARIABLE_COUNT] = variables.length;
    return START;
  };
  return { cache, get: (key) => cache.get(load(key)), set: (key, count) => cache.set(load(key), BigInt(count)) };
}

test("keys of one length are told apart even where their hashes are equal", () => {
  const [first, second] = [
    [11, 78, 136, 193, 271],
    [51, 61, 132, 196, 252],
  ];
  const { cache, get, set } = cacheOf();
  set([first], 1);
  const { hash, keyEnd } = cache;
  expect([get([second]), cache.hash, cache.keyEnd]).toEqual([undefined, hash, 2 * keyEnd]);
  set([second], 2);
  expect([get([first]), get([second])]).toEqual([1n, 2n]);
});

test.each([false, true])("a key is its variables and its shortened clauses; with every hash 0: %s", (isConstant) => {
  const multiply = vi.spyOn(Math, "imul");
  onTestFinished(() => multiply.mockRestore());
  if (isConstant) multiply.mockReturnValue(0);
  const keys = [
    [[1, 3]],
    [[1], [3]],
    [[1], [1]],
    [[1, 3], [5]],
    [
      [1, 3],
      [5, 7],
    ],
    [[1, 131]],
    [[1, 129]],
    [[1, 259]],
    [[1, 3], [259]],
    [[1]],
    [[1, 3, 4]],
    [[1, 2 ** 21]],
    [range(1, 70_000)],
  ];
  const { get, set } = cacheOf();
  for (const [i, key] of keys.entries()) {
    expect(get(key)).toBeUndefined();
    set(key, i);
  }
  expect(keys.map(get)).toEqual(keys.map((_, i) => BigInt(i)));
  expect(
    get([
      [1, 3],
      [2, 5, 6],
    ]),
  ).toBe(3n);
});

test("rolling back takes out just the entries made since", () => {
  const { cache, get, set } = cacheOf();
  for (const i of range(1, 3001)) set([[i]], i);
  cache.rollBack(1500);
  set([[5000]], 7);
  expect(range(1, 3001).filter((i) => get([[i]]) === BigInt(i))).toEqual(range(1, 1501));
  expect([get([[1501]]), get([[5000]])]).toEqual([undefined, 7n]);
  cache.rollBack(0);
  expect([get([[1]]), cache.isInOrder()]).toEqual([undefined, true]);
});

test("a full cache drops what has been unused for longest, and can still be rolled back", () => {
  const { cache, get, set } = cacheOf(100_000);
  const keyOf = (i) => [range(1 + (i % 3)).map((j) => i + j)];
  for (const i of range(1, 10_001)) {
    set(keyOf(i), i);
    expect(get(keyOf(1))).toBe(1n);
  }
  const left = () => range(1, 10_001).filter((i) => get(keyOf(i)) !== undefined);
  const kept = left();
  expect(kept.filter((i) => get(keyOf(i)) !== BigInt(i))).toEqual([]);
  expect(kept).toEqual([1, ...range(kept[1], 10_001)]);
  expect([kept.length > 600, kept.length < 100_000 / 64]).toEqual([true, true]);
  expect(cache.isInOrder()).toBe(true);
  cache.rollBack(9400);
  expect(left()).toEqual(kept.filter((i) => i <= 9400));
});

test("large counts take room too, and a cache of no size keeps nothing", () => {
  const keptOf = (maxBytes, bitsEach) => {
    const { get, set } = cacheOf(maxBytes, bitsEach);
    const keys = range(1, 201).map((i) => [range(i, i + 100)]);
    for (const key of keys) set(key, 1);
    return keys.filter((key) => get(key) !== undefined).length;
  };
  // An entry takes 64 bytes, 100 for its key, and 100 more for every 8 bits that a variable adds.
  expect([keptOf(54_000, 8), keptOf(54_000, 16) < 150, keptOf(0, 1)]).toEqual([200, true, 0]);
});

test.each([
  (cache) => cache.madeAt.fill(0),
  (cache) => cache.buckets.fill(-1, 0, 512),
  (cache) => cache.entries.fill(7, 1, 2),
])("a cache that has been tampered with is not in order: %s", (tamper) => {
  const { cache, set } = cacheOf();
  for (const i of range(1, 100)) set([[i]], i);
  tamper(cache);
  expect(cache.isInOrder()).toBe(false);
});
