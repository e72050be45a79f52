#!/usr/bin/env node
// Starts the command line, which is in cli.ts, or in one of the bundles that bundle.js makes of it.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import { guardFor, ON_ONE_FORMULA, PLUGIN } from "./memory-guards.ts";

const LISTINGS = ["list", "help", "--help", "-h", "--version", "--get-yargs-completions"];

function bundleFor(args: readonly string[]): string | undefined {
  const [command = "help", next] = args;
  if (LISTINGS.includes(command) || next === "--help") return "listings.js";
  // A plug-in imports the package's own modules, and must meet those, not their copies.
  const isSmall = [...ON_ONE_FORMULA, "generate"].includes(command) && !args.some((arg) => PLUGIN.test(arg));
  return isSmall ? "small-commands.js" : undefined;
}

/** If the bytecode is that of another version of Node, V8 ignores it and compiles the source. */
function runBundle(name: string): Promise<void> {
  const filename = fileURLToPath(new URL(name, import.meta.url));
  const script = new Script(readFileSync(filename, "utf8"), {
    filename,
    cachedData: readFileSync(`${filename}.bytecode`),
  });
  return script.runInThisContext()(import.meta, (path: string) => import(path));
}

const args = process.argv.slice(2);
const [guard, bundle] = [await guardFor(args), bundleFor(args)];
if (guard) guard(new URL(import.meta.url));
else if (bundle) await runBundle(bundle);
else await import("./cli.ts");
