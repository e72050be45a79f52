// Tells the user of trials that went wrong, without flooding the terminal.
import type { Finished } from "../harness/running/runner.ts";
import { describe } from "../harness/trials/trial.ts";

const MOST_FAULTS_SHOWN = 20;

export class TrialLog {
  /** Why files could not be read. That is said last of all, where it is seen. */
  readonly unreadable: Set<string> = new Set();
  private readonly warned: Set<string> = new Set();
  private faults: number = 0;
  private timeouts: number = 0;
  private tails: number = 0;
  private reread: number = 0;

  constructor(private readonly log: (line: string) => void = () => {}) {}

  /** `tail` is the file with the end of a program's output. */
  note({ trial, error, warnings = [], output }: Finished, tail?: string): void {
    for (const warning of warnings) {
      if (!this.warned.has(warning)) this.log(`dplab: warning: ${warning}`);
      this.warned.add(warning);
    }
    if (tail) this.tails++;
    if (output && !output.packed) this.reread++;
    if (error === undefined) return;
    if (trial.status === "bad_input") {
      this.unreadable.add(error);
      return;
    }
    const isShown = trial.status === "timeout" ? ++this.timeouts === 1 : ++this.faults <= MOST_FAULTS_SHOWN;
    if (isShown) this.log(`${describe(trial)}: ${trial.status}: ${error}${tail ? `; its output ends in ${tail}` : ""}`);
  }

  sumUp(name: string, outputFolder: string): void {
    const { faults, tails, reread } = this;
    if (reread > 0) this.log(`${name}: ${reread} trials were not run again; their stored output was read anew`);
    if (faults > MOST_FAULTS_SHOWN) this.log(`${name}: ${faults - MOST_FAULTS_SHOWN} more trials went wrong`);
    if (tails > 0) this.log(`${name}: ${tails} trials of programs are not ok; their output is in ${outputFolder}`);
  }
}
