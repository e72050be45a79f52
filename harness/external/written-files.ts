// A command may name a file that the program writes, such as a log or a proof. If that counted towards its version, no
// trial would ever be reused. So a run watches the named files, and the directory of results remembers which of them changed.
import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { readJson, writeJson } from "../files/io.ts";
import type { ProgramArm } from "../types/experiment.ts";
import { hasContent, namedFiles, setVersions } from "./version.ts";

export class WrittenFiles {
  private readonly written: Set<string> = new Set();
  /** The other named files, as they were when the versions were set. */
  private readonly watched: Map<string, { stamp?: string; counts: boolean }> = new Map();

  /** A remembered file that has changed since was changed by somebody else, and so is in doubt again. */
  constructor(
    private readonly record: string,
    private readonly programs: readonly ProgramArm[],
    private readonly home: string,
  ) {
    const remembered = this.remembered();
    for (const name of programs.flatMap(({ command }) => namedFiles(command, home))) {
      const stamp = this.stampOf(name);
      if (stamp !== undefined && remembered.get(name) === stamp) this.written.add(name);
      else this.watched.set(name, { stamp, counts: hasContent(name, home) });
    }
  }

  /** Takes the written files out of the programs' versions. False if there are none. */
  updateVersions(): boolean {
    if (this.written.size > 0) setVersions(this.programs, this.home, this.written);
    return this.written.size > 0;
  }

  /** Notes the files that have changed, and returns those of them that the versions had counted. */
  look(): string[] {
    const changed = [...this.watched].filter(([name, { stamp }]) => this.stampOf(name) !== stamp);
    for (const [name] of changed) {
      this.watched.delete(name);
      this.written.add(name);
    }
    return changed.filter(([, { counts }]) => counts).map(([name]) => name);
  }

  save(): void {
    if (this.written.size === 0) return;
    const stamps = this.remembered();
    for (const name of this.written) stamps.set(name, this.stampOf(name));
    writeJson(this.record, Object.fromEntries(stamps));
  }

  private remembered(): Map<string, unknown> {
    return new Map(Object.entries((existsSync(this.record) && readJson(this.record)) || {}));
  }

  private stampOf(name: string): string | undefined {
    try {
      const stat = statSync(resolve(this.home, name));
      return stat.isFile() ? `${stat.size} ${stat.mtimeMs}` : undefined;
    } catch {
      return undefined;
    }
  }
}
