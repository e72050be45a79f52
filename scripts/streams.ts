// The standard streams, for a process that is busy solving or has lost its terminal.
import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { getSystemErrorMap } from "node:util";
import { parentPort } from "node:worker_threads";

/** What a command on a thread asks of the main thread: to write something, or to remove a file when the process ends. */
export type FromThread = { stderr: string } | { temporary: string };

export const SHOWS_PROGRESS: boolean = isatty(2);

/** Node undoes nohup's order to ignore SIGHUP. What still shows is that nohup has left it no terminal. */
export const OUTLIVES_LOGOUT: boolean = ![0, 1, 2].some(isatty);

export function outliveLogout(): void {
  if (OUTLIVES_LOGOUT) process.on("SIGHUP", () => {});
}

/** A reader that has gone, as after `| head`, is no error. */
export function stopIfOutputFails(): void {
  process.stderr.on("error", () => {});
  process.stdout.on("error", ({ code, errno = 0, message }: NodeJS.ErrnoException) => {
    if (code === "EPIPE") process.exit();
    writeError(`dplab: cannot write the output: ${getSystemErrorMap().get(errno)?.[1] ?? message}\n`);
    process.exit(1);
  });
}

/** A thread's own streams hold their text until it yields, which a solver never does. A message leaves at once. */
export function writeError(text: string): void {
  if (parentPort) parentPort.postMessage({ stderr: text } satisfies FromThread);
  else process.stderr.write(text);
}

/** For a command on a thread: the file goes even if a signal or a full heap ends the command. */
export function removeAtExit(file: string): void {
  parentPort?.postMessage({ temporary: file } satisfies FromThread);
}

/** Waits until the streams have passed on what they hold, such as all that a plug-in has printed. */
export async function flushStreams(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) await new Promise((flushed) => stream.write("", flushed));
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
