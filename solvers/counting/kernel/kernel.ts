// The host's side of the WebAssembly kernel: writes a formula into its memory and reads the answer back.
import type { Formula } from "../../../cnf/formula.ts";
import type { Counters } from "../../solver.ts";
import { binary } from "./binary.ts";

interface Kernel {
  count(n: number, m: number, small: number, walk: boolean, budget: number): void;
  words: Int32Array;
  result: BigUint64Array;
  /** Offsets into `words`; assembly/memory.ts explains the tables. */
  rows: number;
  columns: number;
}

export const KERNEL_VARIABLES: number = 127;
const KERNEL_CLAUSES: number = 1024;
const ROW_WORDS = 8;
const SET_WORDS = KERNEL_CLAUSES / 32;

let kernel: Kernel | null | undefined;

/** Undefined without WebAssembly SIMD, or without the address space that Node reserves for it. */
function instantiate(): WebAssembly.Exports | undefined {
  const bytes = Uint8Array.from(atob(binary), (character) => character.charCodeAt(0));
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
  } catch (error) {
    const remedy = error instanceof RangeError ? "; under ulimit -v, start Node with --disable-wasm-trap-handler" : "";
    console.warn(`dplab: warning: the CDP kernel cannot start, so counting is far slower${remedy}`);
    return undefined;
  }
}

function load(): Kernel | null {
  const exports = instantiate();
  if (!exports) return null;
  const { buffer } = exports.memory as WebAssembly.Memory;
  const address = (name: string): number => (exports[name] as WebAssembly.Global).value;
  return {
    count: exports.count as Kernel["count"],
    words: new Int32Array(buffer),
    result: new BigUint64Array(buffer, address("RESULT"), 4),
    rows: address("ROWS") / 4,
    columns: address("COLUMNS") / 4,
  };
}

export function fitsKernel(variables: number, clauses: number): boolean {
  if (variables > KERNEL_VARIABLES || clauses > KERNEL_CLAUSES) return false;
  if (kernel === undefined) kernel = load();
  return kernel !== null;
}

/** CDP with the paper's unit and split rules, on a formula that `fitsKernel`. Without `walk` it is faster, but its counters are not CDP's. */
export function kernelCdp(
  { variables, clauses }: Formula,
  small: number,
  counters: Counters,
  walk: boolean = true,
  budget: number = 0,
): bigint {
  if (!fitsKernel(variables, clauses.length) || !kernel) throw new RangeError("the formula does not fit the kernel");
  const { words, rows, columns, result } = kernel;
  words.fill(0, rows, rows + ROW_WORDS * clauses.length);
  words.fill(0, columns, columns + 2 * SET_WORDS * variables);
  for (let index = 0; index < clauses.length; index++) {
    const clause = clauses[index];
    for (let i = 0; i < clause.length; i++) {
      const negated = clause[i] >>> 31;
      const variable = Math.abs(clause[i]) - 1;
      words[rows + ROW_WORDS * index + 4 * negated + (variable >> 5)] |= 1 << variable;
      words[columns + SET_WORDS * (2 * variable + negated) + (index >> 5)] |= 1 << index;
    }
  }
  kernel.count(variables, clauses.length, small, walk, budget);
  counters.calls = Number(result[2]);
  counters.max_stored = Number(result[3]);
  return (result[1] << 64n) | result[0];
}

/** Undefined if it takes more than so many steps, of a few nanoseconds each. */
export function kernelWithin(
  formula: Formula,
  small: number,
  counters: Counters,
  walk: boolean,
  steps: number,
): bigint | undefined {
  try {
    return kernelCdp(formula, small, counters, walk, steps);
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) return undefined;
    throw error;
  }
}
