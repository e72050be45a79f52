// Shared memory on which threads claim the pieces of one count, and leave their results.
import { countPiece } from "../../solvers/counting/kernel/pieces.ts";
import type { CountedPiece, Piece } from "../../solvers/solver.ts";

const [NEXT, FINISHED, FIRST_FLAG] = [0, 1, 2];
/** The low and the high word of the models, the calls, and the storage. */
const WORDS = 4;

export interface SharedPieces {
  pieces: readonly Piece[];
  /** The next piece to claim, how many are finished, and a flag for each of those. */
  state: Int32Array;
  results: BigUint64Array;
}

export function sharePieces(pieces: readonly Piece[]): SharedPieces {
  return {
    pieces,
    state: new Int32Array(new SharedArrayBuffer(4 * (FIRST_FLAG + pieces.length))),
    results: new BigUint64Array(new SharedArrayBuffer(8 * WORDS * pieces.length)),
  };
}

/** Counts one piece that nobody has claimed. Returns false if there is none. */
export function workOn({ pieces, state, results }: SharedPieces): boolean {
  const index = Atomics.add(state, NEXT, 1);
  if (index >= pieces.length) return false;
  const { models, calls, max_stored } = countPiece(pieces[index]);
  results.set([models, models >> 64n, BigInt(calls), BigInt(max_stored)], WORDS * index);
  Atomics.store(state, FIRST_FLAG + index, 1);
  Atomics.add(state, FINISHED, 1);
  Atomics.notify(state, FINISHED);
  return true;
}

export function resultOf({ state, results }: SharedPieces, index: number): CountedPiece | undefined {
  if (Atomics.load(state, FIRST_FLAG + index) === 0) return undefined;
  const [low, high, calls, stored] = results.subarray(WORDS * index);
  return { models: (high << 64n) | low, calls: Number(calls), max_stored: Number(stored) };
}

/** Sleeps while no more than so many pieces are finished. */
export function waitPast({ state }: SharedPieces, finished: number): void {
  Atomics.wait(state, FINISHED, finished);
}
