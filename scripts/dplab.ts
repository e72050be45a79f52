#!/usr/bin/env node
// Starts the command line, which is in cli.ts.
import { guardFor } from "./memory-guards.ts";

const guard = guardFor(process.argv.slice(2));
if (guard) guard(new URL(import.meta.url));
else await import("./cli.ts");
