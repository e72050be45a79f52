// Several threads on one formula. The caller is one of them, so a solver stays a plain function that returns its answer.
import { Worker } from "node:worker_threads";
import { range } from "d3-array";
import type { CountPieces } from "../../solvers/solver.ts";
import { boardFor, resultOf, waitPast, workOn } from "./board.ts";

export function withTeam<T>(jobs: number, work: (countPieces?: CountPieces) => T): T {
  if (jobs === 1) return work();
  let helpers: Worker[] = [];
  const countPieces: CountPieces = (pieces, take) => {
    const board = boardFor(pieces);
    if (pieces.length > 1) {
      if (helpers.length === 0)
        helpers = range(jobs - 1).map(() => new Worker(new URL("./helper.js", import.meta.url)));
      for (const helper of helpers) helper.postMessage(board);
    }
    const open = new Set(pieces.keys());
    while (open.size > 0) {
      if (!workOn(board)) waitPast(board, pieces.length - open.size);
      for (const index of open) {
        const counted = resultOf(board, index);
        if (!counted) continue;
        open.delete(index);
        take(index, counted);
      }
    }
  };
  try {
    return work(countPieces);
  } finally {
    for (const helper of helpers) void helper.terminate();
  }
}
