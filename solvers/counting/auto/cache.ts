// The counts of components (Sang et al., 2004), under packed keys (Thurley, 2006). A key is compared in full, so no count
// rests on a hash.
//
// Entries lie in the order in which they were made, and the newest is first in its bucket. So those made since some moment
// can be taken back cheaply, which the search needs when a branch turns out to have no model.
import { withRoom } from "../../search/cdcl/watches.ts";
import { NONE } from "../../search/propagator.ts";
import { type Components, MEMBERS, VARIABLE_COUNT } from "./components.ts";

/** An entry is four numbers. Its key ends where the next entry's starts. */
const HASH = 0;
const NEXT = 1;
const KEY_START = 2;
const LAST_USED = 3;
const FIELDS = 4;
/** What an entry takes beside its key: its fields, its bucket, its age, and a small count. */
const ENTRY_BYTES = 64;

export class ComponentCache {
  /** How many entries have ever been made. It names the moment for `rollBack`. */
  made: number = 0;
  private size: number = 0;
  private entries: Int32Array = new Int32Array(1024 * FIELDS);
  private buckets: Int32Array = new Int32Array(1024).fill(NONE);
  private keys: Uint8Array = new Uint8Array(2 ** 16);
  private readonly counts: bigint[] = [];
  private readonly madeAt: number[] = [];
  /** Of the key that was packed last, which lies after those of the entries. */
  private hash: number = 0;
  private keyEnd: number = 0;

  /** `bitsEach` is about how many bits a count gains with each variable. */
  constructor(
    private readonly components: Components,
    private readonly maxBytes: number,
    private readonly bitsEach: number,
  ) {}

  get(component: number): bigint | undefined {
    this.pack(component);
    const { entries, keys } = this;
    const start = entries[FIELDS * this.size + KEY_START];
    const length = this.keyEnd - start;
    for (
      let entry = this.buckets[this.hash & (this.buckets.length - 1)];
      entry !== NONE;
      entry = entries[FIELDS * entry + NEXT]
    ) {
      const at = entries[FIELDS * entry + KEY_START];
      if (entries[FIELDS * entry + HASH] !== this.hash || entries[FIELDS * (entry + 1) + KEY_START] - at !== length)
        continue;
      let i = 0;
      while (i < length && keys[at + i] === keys[start + i]) i++;
      if (i < length) continue;
      entries[FIELDS * entry + LAST_USED] = this.made / 16;
      return this.counts[entry];
    }
    return undefined;
  }

  set(component: number, count: bigint): void {
    if (this.maxBytes === 0) return;
    this.pack(component);
    const entry = this.size++;
    this.entries = withRoom(this.entries, FIELDS * (entry + 2));
    this.entries[FIELDS * entry + HASH] = this.hash;
    this.entries[FIELDS * entry + LAST_USED] = this.made / 16;
    this.entries[FIELDS * (entry + 1) + KEY_START] = this.keyEnd;
    this.counts[entry] = count;
    this.madeAt[entry] = this.made++;
    this.link(entry);
    // A key has at least a byte for each variable.
    if (this.keyEnd * (1 + this.bitsEach / 8) + ENTRY_BYTES * this.size > this.maxBytes) this.evict();
    else if (this.size > this.buckets.length) this.relink(2 * this.buckets.length);
  }

  /** Takes back every entry made since that moment. */
  rollBack(moment: number): void {
    while (this.size > 0 && this.madeAt[this.size - 1] >= moment) {
      const entry = --this.size;
      this.buckets[this.entries[FIELDS * entry + HASH] & (this.buckets.length - 1)] =
        this.entries[FIELDS * entry + NEXT];
    }
  }

  /** For invariants.ts. */
  isInOrder(): boolean {
    const newest = new Int32Array(this.buckets.length).fill(NONE);
    for (let entry = 0; entry < this.size; entry++) {
      const bucket = this.entries[FIELDS * entry + HASH] & (this.buckets.length - 1);
      if (this.entries[FIELDS * entry + NEXT] !== newest[bucket] || this.madeAt[entry - 1] >= this.madeAt[entry])
        return false;
      newest[bucket] = entry;
    }
    return newest.every((entry, bucket) => entry === this.buckets[bucket]);
  }

  /** The gaps between its variables, a 0, and the gaps between its clauses that have lost a literal: seven bits a byte. */
  private pack(component: number): void {
    const { stack } = this.components;
    const clauses = component + MEMBERS + stack[component + VARIABLE_COUNT];
    const end = this.components.after(component);
    let at = this.entries[FIELDS * this.size + KEY_START];
    if (at + 5 * (end - component) > this.keys.length) this.growKeys(at + 5 * (end - component));
    const { keys } = this;
    let hash = 0;
    let previous = 0;
    for (let i = component + MEMBERS; i < end; i++) {
      if (i === clauses) {
        keys[at++] = 0;
        previous = -1;
      }
      // A clause that has all its literals follows from the variables.
      if (i >= clauses && (stack[i] & 1) === 0) continue;
      let gap = stack[i] - previous;
      previous = stack[i];
      hash = Math.imul(hash ^ previous, 0x9e3779b1) + (hash >>> 15);
      for (; gap > 127; gap >>= 7) keys[at++] = 128 | (gap & 127);
      keys[at++] = gap;
    }
    this.hash = hash ^ (hash >>> 16);
    this.keyEnd = at;
  }

  private growKeys(size: number): void {
    const larger = new Uint8Array(Math.max(size, Math.min(2 * this.keys.length, this.maxBytes + 2 ** 16)));
    larger.set(this.keys);
    this.keys = larger;
  }

  private link(entry: number): void {
    const bucket = this.entries[FIELDS * entry + HASH] & (this.buckets.length - 1);
    this.entries[FIELDS * entry + NEXT] = this.buckets[bucket];
    this.buckets[bucket] = entry;
  }

  private relink(buckets: number): void {
    this.buckets = new Int32Array(buckets).fill(NONE);
    for (let entry = 0; entry < this.size; entry++) this.link(entry);
  }

  /** Drops the half that has been unused for longest. The others keep their order. */
  private evict(): void {
    const { entries } = this;
    const median = Int32Array.from({ length: this.size }, (_, entry) => entries[FIELDS * entry + LAST_USED]).sort()[
      this.size >> 1
    ];
    let kept = 0;
    let at = 0;
    for (let entry = 0; entry < this.size; entry++) {
      const [start, end] = [entries[FIELDS * entry + KEY_START], entries[FIELDS * (entry + 1) + KEY_START]];
      if (entries[FIELDS * entry + LAST_USED] <= median) continue;
      this.keys.copyWithin(at, start, end);
      entries.copyWithin(FIELDS * kept, FIELDS * entry, FIELDS * (entry + 1));
      entries[FIELDS * kept + KEY_START] = at;
      this.counts[kept] = this.counts[entry];
      this.madeAt[kept++] = this.madeAt[entry];
      at += end - start;
    }
    entries[FIELDS * kept + KEY_START] = at;
    this.size = this.counts.length = this.madeAt.length = kept;
    this.relink(this.buckets.length);
  }
}
