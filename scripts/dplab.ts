#!/usr/bin/env node
// The command line. A command loads what is slow to load only when it runs, so that --help is quick.
import { unknownName } from "../cnf/errors.ts";
import { belief } from "./commands/belief.ts";
import { check } from "./commands/check.ts";
import { compile } from "./commands/compile.ts";
import { count } from "./commands/count.ts";
import { entails } from "./commands/entails.ts";
import { exp } from "./commands/exp.ts";
import { explore } from "./commands/explore.ts";
import { generate } from "./commands/generate.ts";
import { inspect } from "./commands/inspect.ts";
import { list } from "./commands/list.ts";
import { merge } from "./commands/merge.ts";
import { report } from "./commands/report.ts";
import { show } from "./commands/show.ts";
import { solve } from "./commands/solve.ts";
import { verify } from "./commands/verify.ts";
import { main } from "./main.ts";

const commands = [
  list,
  exp,
  show,
  generate,
  count,
  solve,
  compile,
  entails,
  belief,
  inspect,
  explore,
  check,
  merge,
  verify,
  report,
];

if (process.argv.length === 2) process.argv.push("--help");

await main("dplab", (parser) => {
  const [first] = process.argv.slice(2);
  const names = [...commands.map(({ usage }) => usage.split(" ")[0]), "help"];
  if (!first.startsWith("-") && !names.includes(first)) throw unknownName("command", first, names);
  for (const { usage, summary, flags, run } of commands) parser.command(usage, summary, flags, run);
  return parser.demandCommand(1, "Name a command");
});
