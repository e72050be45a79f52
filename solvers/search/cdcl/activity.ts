// VSIDS as in MiniSat (Eén and Sörensson, 2003): a heap of the variables, by how recently they took part in conflicts.
// It is written out because an activity rises while its variable is in the heap, which the usual queues do not allow.

const DECAY = 0.95;
const RESCALE_AT = 1e100;

export class ActivityHeap {
  private readonly activity: Float64Array;
  private readonly heap: Int32Array;
  /** By variable: its place in the heap, from 1; or 0. */
  private readonly place: Int32Array;
  private size: number;
  private increment: number = 1;

  constructor(variables: number) {
    this.activity = new Float64Array(variables + 1);
    this.heap = new Int32Array(variables + 1).map((_, i) => i);
    this.place = this.heap.slice();
    this.size = variables;
  }

  bump(variable: number): void {
    this.activity[variable] += this.increment;
    if (this.place[variable] > 0) this.rise(variable, this.place[variable]);
  }

  decay(): void {
    this.increment /= DECAY;
    if (this.increment < RESCALE_AT) return;
    for (let variable = 1; variable < this.activity.length; variable++) this.activity[variable] /= RESCALE_AT;
    this.increment /= RESCALE_AT;
  }

  insert(variable: number): void {
    if (this.place[variable] === 0) this.rise(variable, ++this.size);
  }

  /** 0 if the heap is empty. */
  pop(): number {
    if (this.size === 0) return 0;
    const { heap, activity } = this;
    const top = heap[1];
    const last = heap[this.size--];
    let at = 1;
    for (let child = 2; child <= this.size; child = 2 * at) {
      if (child < this.size && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= activity[last]) break;
      this.put(heap[child], at);
      at = child;
    }
    this.put(last, at);
    this.place[top] = 0;
    return top;
  }

  private rise(variable: number, from: number): void {
    let at = from;
    for (; at > 1 && this.activity[this.heap[at >> 1]] < this.activity[variable]; at >>= 1)
      this.put(this.heap[at >> 1], at);
    this.put(variable, at);
  }

  private put(variable: number, at: number): void {
    this.heap[at] = variable;
    this.place[variable] = at;
  }
}
