// The processes of one program's trial, on a system without /proc: those that have been seen under it. Windows keeps the id
// of a parent that has ended, and soon gives that id to another process. So a process is known by its id and its birth.
import { type Listed, listProcesses } from "./process-list.ts";
import { kill, killAll, type Tree, type Usage } from "./process-tree.ts";

/** How much earlier than it was a birth may be given. */
const SLACK_MS = process.platform === "win32" ? 20 : 2000;

export class ListedTree implements Tree {
  /** By id, each process of ours as it was last seen. */
  private members: Map<number, Listed> = new Map();
  private endedSeconds: number = 0;
  private readonly older: Set<number> = new Set();
  /** When the program started and ended, as far as that is known. */
  private since: number = 0;
  private until: number = Infinity;

  constructor(
    public root: number | null,
    private readonly list: () => Promise<Listed[]> = listProcesses,
  ) {}

  async passOverExisting(): Promise<void> {
    // Births in whole seconds do not show what was there first.
    if (process.platform !== "win32") for (const { pid } of await this.list()) this.older.add(pid);
    this.since = Date.now();
  }

  rootHasEnded(): void {
    this.until = Date.now();
  }

  /** A list leaves out the time of children that have ended. So the program is charged with what each was last seen to use. */
  async sample(): Promise<Usage[]> {
    const running = await this.find();
    return running.map((one) => ({
      ...one,
      cpuSeconds: one.cpuSeconds + (one.pid === this.root ? this.endedSeconds : 0),
      peakMegabytes: one.megabytes,
    }));
  }

  /** A list takes long, so on Windows, where its children keep its id, the program itself is ended first. */
  async end(): Promise<void> {
    const killRoot = (): void => {
      if (this.root === null) return;
      if (this.until === Infinity) kill(this.root);
      if (process.platform !== "win32") kill(-this.root);
    };
    if (process.platform === "win32" && this.since > 0) killRoot();
    await killAll(async () => (await this.find()).map(({ pid }) => pid));
    killRoot();
  }

  private async find(): Promise<Listed[]> {
    const all = await this.list();
    const wasInTime = ({ pid, birth }: Listed): boolean => !this.older.has(pid) && birth >= this.since - SLACK_MS;
    const candidates = all.filter(wasInTime);
    // Once the program has gone, only the time of its run shows which processes it can have started.
    const isFirst = ({ pid, parent, birth }: Listed): boolean =>
      birth <= this.until && (pid === this.root || (parent === this.root && this.since > 0));
    const ours = new Set(candidates.filter((one) => isFirst(one) || this.members.get(one.pid)?.birth === one.birth));
    // A set's iterator also visits what is added on the way.
    for (const { pid, birth } of ours)
      for (const one of candidates) if (one.parent === pid && one.birth >= birth) ours.add(one);
    if (all.length > 0) this.note(ours);
    return [...ours];
  }

  private note(ours: Iterable<Listed>): void {
    const before = this.members;
    this.members = new Map(Array.from(ours, (one) => [one.pid, one]));
    for (const { pid, birth, cpuSeconds } of before.values())
      if (this.members.get(pid)?.birth !== birth) this.endedSeconds += cpuSeconds;
  }
}
