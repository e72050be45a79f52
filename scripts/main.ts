// How every script starts and ends.

import { constants } from "node:os";
import yargs, { type Argv } from "yargs";
import { InputError } from "../cnf/errors.ts";
import { explained } from "../harness/files/io.ts";
import { WrongModel } from "../harness/plugins/shapes.ts";
import { about } from "../harness/storing/run-record.ts";
import { log } from "./arguments/flags.ts";
import { OUTLIVES_LOGOUT, outliveLogout } from "./streams.ts";

/** Running out of room or of memory is no fault of ours. */
function told(error: unknown): unknown {
  if (error instanceof RangeError && /allocation failed/.test(error.message))
    return new InputError("out of memory: the system gives no more; see ulimit -v, or the job's limit");
  return (error as NodeJS.ErrnoException).syscall === "write" ? explained(error, "write the output") : error;
}

function stop(thrown: unknown): never {
  const error = told(thrown);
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

/** npm keeps for itself the flags that come before "--", and PowerShell drops that "--". npm leaves them in the environment. */
function refuseSwallowedFlags(name: string, parser: Argv): void {
  const { npm_lifecycle_script: script } = process.env;
  if (!script?.includes("scripts/launch.js")) return;
  const known = Object.keys((parser as unknown as { getOptions(): { key: object } }).getOptions().key);
  const isTaken = (flag: string): boolean => `npm_config_${flag.replaceAll("-", "_")}` in process.env;
  // npm always has a cache of its own.
  const lost = known.filter(
    (flag) => flag !== "cache" && isTaken(flag) && !process.argv.some((word) => word.startsWith(`--${flag}`)),
  );
  if (lost.length === 0) return;
  const start = name === "dplab" ? `node scripts/launch.js dplab ${process.argv[2]}` : "node scripts/launch.js bench";
  throw new InputError(
    `npm has kept --${lost.join(" and --")} for itself, as it does in PowerShell, or without "--". Type the same arguments after: ${start}`,
  );
}

export async function main(name: string, define: (parser: Argv) => Argv): Promise<void> {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => (error.code === "EPIPE" ? process.exit() : stop(error)));
  process.stderr.on("error", () => {});
  outliveLogout();
  const parser: Argv = yargs(process.argv.slice(2))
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
    .middleware((): void => refuseSwallowedFlags(name, parser), true)
    .fail((message, error) =>
      stop(error && error.name !== "YError" ? error : new InputError(`${message ?? error.message} (see --help)`)),
    );
  try {
    await define(parser).parseAsync();
  } catch (error) {
    stop(error);
  }
}
