// Node reserves 10 GB of address space for each WebAssembly memory, which a cluster's `ulimit -v` may not allow.
import { readFileSync } from "node:fs";

/** With it, WebAssembly checks its bounds itself, and needs no more than it uses. */
const FLAG = "--disable-wasm-trap-handler";

/** The flags with which to start Node under the present limit. Only Linux says what that is. */
export function flagsForAddressSpace(): string[] {
  try {
    return /^Max address space\s+\d/m.test(readFileSync("/proc/self/limits", "utf8")) ? [FLAG] : [];
  } catch {
    return [];
  }
}
