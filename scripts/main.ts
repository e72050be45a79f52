// How every script starts and ends.

import { constants } from "node:os";
import yargs, { type Argv } from "yargs";
import { InputError } from "../cnf/errors.ts";
import { explained } from "../harness/files/io.ts";
import { WrongModel } from "../harness/plugins/shapes.ts";
import { about } from "../harness/storing/run-record.ts";
import { type Command, log } from "./arguments/flags.ts";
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

/** `words` are those that follow the command's name. */
export function addCommand(parser: Argv, command: Command, words: readonly string[]): Argv {
  const describe = (own: Argv): Argv => {
    for (const [name, flag] of Object.entries(command.positionals ?? {})) {
      own.positional(name, flag);
      if (flag.nargs) own.nargs(name, flag.nargs);
    }
    for (const subcommand of command.subcommands ?? []) addCommand(own, subcommand, words.slice(1));
    return own.options(command.flags(words)).strict(!command.takesAnyFlag?.(words));
  };
  return parser.command(command.usage, command.summary, describe, (args) => {
    const rest = (args["--"] ?? []) as string[];
    if (rest.length > 0 && !command.takesProgram)
      throw new InputError(`only check takes anything after "--", and here that is: ${rest.join(" ")}`);
    return command.run(args);
  });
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
    .fail((message, error) =>
      stop(error && error.name !== "YError" ? error : new InputError(`${message ?? error.message} (see --help)`)),
    );
  try {
    await define(parser).parseAsync();
  } catch (error) {
    stop(error);
  }
}
