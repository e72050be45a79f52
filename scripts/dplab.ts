#!/usr/bin/env node
// Starts the command line, which is in cli.ts.
import { guardFor, ON_ONE_FORMULA, PLUGIN } from "./memory-guards.ts";

const BUNDLE = "./small-commands.js";
const args = process.argv.slice(2);
const guard = guardFor(args);
// A plug-in imports the package's own modules, and must meet those, not their copies in bundle.js's file.
const isSmall = [...ON_ONE_FORMULA, "generate"].includes(args[0]) && !args.some((arg) => PLUGIN.test(arg));
if (guard) guard(new URL(import.meta.url));
else if (isSmall) await import(BUNDLE);
else await import("./cli.ts");
