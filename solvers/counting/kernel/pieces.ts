// CDP on a formula of any size: the top of the tree in plain TypeScript, and each subtree that fits in the kernel. Such
// pieces can also be shared among threads, and tell how far a long count is. The counters never depend on the cut.

import { range, sort, sum } from "d3-array";
import type { Clause, Formula } from "../../../cnf/formula.ts";
import { renamed, variablesOf } from "../../../cnf/formula.ts";
import type { Context, CountedPiece, CountPieces, Piece } from "../../solver.ts";
import type { Call } from "../cdp-plain.ts";
import { plainCdp } from "../cdp-plain.ts";
import { fitsKernel, KERNEL_VARIABLES, kernelCdp, kernelWithin } from "./kernel.ts";

/** With a progress line or threads, even a formula that fits is split so many times. */
const SPLITS = 10;
const PIECES_A_BATCH = 2 ** SPLITS;
/** That would double the time of a short count. So on one thread fewer splits do, until a piece takes more than so many steps. */
const [FEW_SPLITS, SHORT_PIECE] = [4, 2e7];
/** Up to this many clauses and variables the kernel counts in its own way, which must not be cut. See assembly/models.ts. */
const PACK = 64;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

interface Placed extends Piece {
  /** Variables that are free, but in none of its clauses. */
  absent: number;
  waitingClauses: number;
  /** Of the whole tree, if both branches of every split were alike. */
  share: number;
}

/** Renumbers the variables that occur, in their order, since ties go to the lowest. */
function compacted(clauses: readonly Clause[]): Formula {
  const numbers = new Map(variablesOf(clauses).map((x, i) => [x, i + 1]));
  return { variables: numbers.size, clauses: renamed(clauses, (x) => numbers.get(x) as number) };
}

export function countPiece({ formula, small, walk }: Piece): CountedPiece {
  const counters = { calls: 0, max_stored: 0 };
  return { models: kernelCdp(formula, small, counters, walk), ...counters };
}

const inTurn: CountPieces = (pieces, take) => {
  for (const [index, piece] of pieces.entries()) take(index, countPiece(piece));
};

/** CDP with the paper's rules. Without `walk` it is faster, but `calls` and `max_stored` are not the paper's. */
export function fastCdp(formula: Formula, small: number, context: Context, walk: boolean = true): bigint {
  const { counters, progress, countPieces = inTurn } = context;
  const leastSplits = progress || context.countPieces ? SPLITS : 0;
  if (leastSplits === 0 && fitsKernel(formula.variables, formula.clauses.length))
    return kernelCdp(formula, small, counters, walk);

  let [models, done] = [0n, 0];
  const batch: Placed[] = [];
  const add = (piece: Placed, counted: CountedPiece, share: number): void => {
    models += counted.models << BigInt(piece.absent);
    counters.calls += counted.calls - 1;
    counters.max_stored = Math.max(counters.max_stored, piece.waitingClauses + counted.max_stored);
    done += share;
    progress?.(done);
  };
  let isShort = !context.countPieces;
  const countIfShort = (piece: Placed): boolean => {
    const own = { calls: 0, max_stored: 0 };
    const found = kernelWithin(piece.formula, small, own, walk, SHORT_PIECE);
    if (found === undefined) isShort = false;
    else add(piece, { models: found, ...own }, piece.share);
    return isShort;
  };
  const countBatch = (): void => {
    // In a scattered order, the pieces that are done are a fair sample of those that are not.
    const pieces = sort(range(batch.length), (i) => (i * GOLDEN_RATIO) % 1).map((i) => batch[i]);
    batch.length = 0;
    const share = sum(pieces, (piece) => piece.share) / pieces.length;
    countPieces(pieces, (index, counted) => add(pieces[index], counted, share));
  };
  const takeOver = ({ F, n, splits }: Call, waitingClauses: number): boolean => {
    const early = splits < leastSplits;
    const mayTry = isShort && splits >= FEW_SPLITS;
    if (!fitsKernel(0, F.length) || (early && !mayTry && F.length > PACK)) return false;
    const rest = compacted(F);
    if (rest.variables > KERNEL_VARIABLES) return false;
    const piece = { formula: rest, small, walk, absent: n - rest.variables, waitingClauses, share: 2 ** -splits };
    if (early && (F.length > PACK || rest.variables > PACK)) return mayTry && countIfShort(piece);
    batch.push(piece);
    if (batch.length === PIECES_A_BATCH) countBatch();
    return true;
  };
  const above = plainCdp(formula, { small, unit: true, split: "combined" }, context, { takeOver });
  countBatch();
  return above + models;
}
