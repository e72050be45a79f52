// The standard streams, for a process that is busy solving or has lost its terminal.
import { writeSync } from "node:fs";
import { isatty } from "node:tty";

/** Node undoes nohup's order to ignore SIGHUP. What still shows is that nohup has left it no terminal. */
export const OUTLIVES_LOGOUT: boolean = ![0, 1, 2].some(isatty);

export function outliveLogout(): void {
  if (OUTLIVES_LOGOUT) process.on("SIGHUP", () => {});
}

/** A solver never yields, so a stream would keep all of a long trace in memory, and never learn that its reader has gone. */
export function writeAtOnce(descriptor: 1 | 2, text: string | Buffer): void {
  for (let rest = Buffer.from(text); rest.length > 0; ) {
    try {
      rest = rest.subarray(writeSync(descriptor, rest));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE") process.exit();
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
