import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { Result } from "../../pipeline/run.ts";
import { type Screen, toText } from "../../plots/tables/text.ts";
import { log, print } from "./flags.ts";

/** The exit code when two solvers contradict each other. */
const DISAGREEMENT = 2;

/** `hasColors` honours NO_COLOR. */
export function screen(): Screen {
  const { isTTY, columns } = process.stdout;
  const width = (isTTY && columns) || Number(process.env.COLUMNS);
  return { width: width >= 20 ? width : undefined, colour: isTTY && process.stdout.hasColors() };
}

/** V8 does not see the bitmaps that drawing leaves behind, and so lets those of many experiments pile up. */
async function collectGarbage(): Promise<void> {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  // Native memory is given back on the next turn of the event loop.
  await setImmediate();
}

/** Prints each result as it comes, or all of them as one JSON object. */
export async function announce(results: AsyncIterable<Result>, json: boolean): Promise<void> {
  const all: object[] = [];
  const causes: string[] = [];
  for await (const { folder, outputs, seconds, unreadable = [] } of results) {
    causes.push(...unreadable);
    if (json) all.push({ folder, ...outputs?.findings, summary: outputs?.summary, seconds, unreadable });
    else if (outputs) print(toText(outputs.findings, screen()));
    for (const line of outputs?.findings.disagreements ?? []) {
      log(`dplab: SOLVERS DISAGREE: ${line}`);
      process.exitCode = DISAGREEMENT;
    }
    log(
      outputs
        ? `Wrote ${folder}`
        : `Wrote this shard's trials to ${folder}; dplab merge joins the shards and draws the outputs`,
    );
    await collectGarbage();
  }
  if (json) print(JSON.stringify({ experiments: all }));
  for (const cause of causes) log(`dplab: ${cause.replace(/\p{Cc}+/gu, " ")}`);
  if (causes.length > 0) process.exitCode ??= 1;
}
