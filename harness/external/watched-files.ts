// A file that a command names may change during a run: somebody has edited it, or the program writes it and the study
// does not say so. dplab cannot tell which. Either way the trials under way are not those of the program's version.
import { statSync } from "node:fs";
import { relative } from "node:path";
import type { ProgramArm } from "../types/experiment.ts";
import { inputsOf, setVersions } from "./version.ts";

function stampOf(path: string): string | undefined {
  try {
    const stat = statSync(path);
    return stat.isFile() ? `${stat.size} ${stat.mtimeMs}` : undefined;
  } catch {
    return undefined;
  }
}

export class WatchedFiles {
  /** By path, as each file was when the versions were set. */
  private stamps: Map<string, string | undefined> = new Map();
  private readonly changedOnce: Set<string> = new Set();
  private readonly restless: Set<string> = new Set();

  constructor(
    private readonly programs: readonly ProgramArm[],
    private readonly home: string,
  ) {}

  /** Gives the programs the versions of their files as they are now, and watches those from here on. */
  setVersions(): void {
    const paths = this.programs.flatMap((program) => Object.values(inputsOf(program, this.home)).flat());
    this.stamps = new Map(paths.filter((path) => !this.restless.has(path)).map((path) => [path, stampOf(path)]));
    setVersions(this.programs, this.home, this.restless);
  }

  /** A warning for each file that has changed since. One change may be an edit, but after a second the file is given up. */
  changes(): string[] {
    const changed = [...this.stamps].flatMap(([path, stamp]) => (stampOf(path) === stamp ? [] : path));
    return changed.map((path) => {
      const name = relative(this.home, path);
      if (!this.changedOnce.has(path)) {
        this.changedOnce.add(path);
        return `${name} has changed during the run, so the trials that may read it start again`;
      }
      this.restless.add(path);
      const remedy = `If the program writes it, give that solver writes: [${JSON.stringify(name)}]. If it was edited, run the study again`;
      return `${name} has changed again, so this run's trials may have met different contents, and are never reused. ${remedy}`;
    });
  }
}
