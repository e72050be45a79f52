// How every script starts and ends.

import { constants } from "node:os";
import { isatty } from "node:tty";
import yargs, { type Argv } from "yargs";
import { InputError } from "../cnf/errors.ts";
import { explained } from "../harness/files/io.ts";
import { WrongModel } from "../harness/plugins/shapes.ts";
import { about } from "../harness/storing/run-record.ts";
import { log } from "./arguments/flags.ts";

/** Node undoes nohup's order to ignore SIGHUP. What still shows is that nohup has left it no terminal. */
const OUTLIVES_LOGOUT = ![0, 1, 2].some(isatty);

function stop(error: unknown): never {
  // Anything but bad input is a fault of ours, and its stack trace is worth having.
  log(
    error instanceof InputError
      ? `dplab: ${error.message.replace(/\p{Cc}+/gu, " ")}`
      : String((error as Error).stack ?? error),
  );
  process.exit(error instanceof WrongModel ? 2 : 1);
}

/** For a command that runs trials: leaves through `exit`, so that locks are released and external solvers ended. */
export function exitOnSignals(): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    if (signal === "SIGHUP" && OUTLIVES_LOGOUT) continue;
    process.once(signal, () => {
      log("dplab: interrupted. Finished trials are saved, and the same command goes on from there.");
      process.exit(128 + constants.signals[signal]);
    });
  }
}

export async function main(name: string, define: (parser: Argv) => Argv): Promise<void> {
  process.stdout.on("error", (error: NodeJS.ErrnoException) =>
    error.code === "EPIPE" ? process.exit() : stop(explained(error, "write the output")),
  );
  process.stderr.on("error", () => {});
  if (OUTLIVES_LOGOUT) process.on("SIGHUP", () => {});
  const parser = yargs(process.argv.slice(2))
    .scriptName(name)
    .locale("en")
    .version(about().version)
    .alias("help", "h")
    .wrap(Math.min(120, process.stdout.columns ?? 120))
    // nargs-eats-options lets a clause start with a minus sign.
    .parserConfiguration({
      "camel-case-expansion": false,
      "dot-notation": false,
      "nargs-eats-options": true,
      "parse-positional-numbers": false,
      "populate--": true,
    })
    .strict()
    .fail((message, error) =>
      stop(error && error.name !== "YError" ? error : new InputError(`${message ?? error.message} (see --help)`)),
    );
  try {
    await define(parser).parseAsync();
  } catch (error) {
    stop(error);
  }
}
