// Several threads on one formula. The caller is one of them, so a solver stays a plain function that returns its answer.

import { Worker } from "node:worker_threads";
import { range } from "d3-array";
import type { CountPieces } from "../../solvers/solver.ts";
import { packageFile } from "../files/package.ts";
import { resultOf, sharePieces, waitPast, workOn } from "./shared-pieces.ts";

export function withThreads<T>(jobs: number, work: (countPieces?: CountPieces) => T): T {
  if (jobs === 1) return work();
  let threads: Worker[] = [];
  const countPieces: CountPieces = (pieces, take) => {
    const shared = sharePieces(pieces);
    if (pieces.length > 1) {
      if (threads.length === 0)
        threads = range(jobs - 1).map(() => new Worker(packageFile("dist/harness/threads/piece-thread.js")));
      for (const thread of threads) thread.postMessage(shared);
    }
    const open = new Set(pieces.keys());
    while (open.size > 0) {
      if (!workOn(shared)) waitPast(shared, pieces.length - open.size);
      for (const index of open) {
        const counted = resultOf(shared, index);
        if (!counted) continue;
        open.delete(index);
        take(index, counted);
      }
    }
  };
  try {
    return work(countPieces);
  } finally {
    for (const thread of threads) void thread.terminate();
  }
}
