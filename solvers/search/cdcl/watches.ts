/** A typed array with room for at least `size` numbers: the same one, or a larger copy. */
export function withRoom(array: Int32Array, size: number): Int32Array {
  if (size <= array.length) return array;
  const larger = new Int32Array(Math.max(size, 2 * array.length));
  larger.set(array);
  return larger;
}

/**
 * For each literal, the clauses that watch it, all in one pool. A watcher is two numbers: a blocker, which is another
 * literal of the clause, and the clause. That of a binary clause is stored as its complement, and need never be read.
 */
export class Watches {
  pool: Int32Array = new Int32Array(1024);
  readonly start: Int32Array;
  readonly end: Int32Array;
  private readonly limit: Int32Array;
  private used: number = 0;

  constructor(literals: number) {
    this.start = new Int32Array(literals);
    this.end = new Int32Array(literals);
    this.limit = new Int32Array(literals);
  }

  add(literal: number, blocker: number, clause: number): void {
    if (this.end[literal] === this.limit[literal]) this.move(literal);
    const at = this.end[literal];
    this.pool[at] = blocker;
    this.pool[at + 1] = clause;
    this.end[literal] = at + 2;
  }

  remove(literal: number, clause: number): void {
    let at = this.start[literal];
    while (this.pool[at + 1] !== clause) at += 2;
    this.end[literal] -= 2;
    this.pool.copyWithin(at, this.end[literal], this.end[literal] + 2);
  }

  clear(): void {
    this.end.set(this.start);
  }

  /** A full list moves to the end of the pool, with twice the room. */
  private move(literal: number): void {
    const size = this.end[literal] - this.start[literal];
    const room = Math.max(4, 2 * size);
    this.pool = withRoom(this.pool, this.used + room);
    this.pool.copyWithin(this.used, this.start[literal], this.end[literal]);
    this.start[literal] = this.used;
    this.end[literal] = this.used + size;
    this.used += room;
    this.limit[literal] = this.used;
  }
}
