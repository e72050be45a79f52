/** What an entry takes beside its key and its count. */
const ENTRY_BYTES = 100;

/**
 * The counts of components, within a bound on memory. When the newer half is full, the older half is dropped; an
 * entry that is used again moves to the newer half.
 */
export class ComponentCache {
  private newer: Map<string, bigint> = new Map();
  private older: Map<string, bigint> = new Map();
  private bytes: number = 0;

  constructor(private readonly maxBytes: number) {}

  get(key: string): bigint | undefined {
    const fresh = this.newer.get(key);
    if (fresh !== undefined) return fresh;
    const aged = this.older.get(key);
    if (aged !== undefined) this.set(key, aged);
    return aged;
  }

  set(key: string, models: bigint): void {
    // A count has at most a bit for each variable, and the key has four bytes for each.
    this.bytes += ENTRY_BYTES + 1.04 * key.length;
    this.newer.set(key, models);
    if (this.bytes <= this.maxBytes / 2) return;
    this.older = this.newer;
    this.newer = new Map();
    this.bytes = 0;
  }
}
