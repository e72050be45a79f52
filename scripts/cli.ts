// The command line. It loads only the command that is named, since loading is most of a small command's time.
import { unknownName } from "../cnf/errors.ts";
import type { Command } from "./arguments/flags.ts";
import { main } from "./main.ts";

const COMMANDS: Record<string, () => Promise<Command>> = {
  list: async () => (await import("./commands/list.ts")).list,
  exp: async () => (await import("./commands/exp.ts")).exp,
  show: async () => (await import("./commands/show.ts")).show,
  draw: async () => (await import("./commands/draw.ts")).draw,
  generate: async () => (await import("./commands/formulas/generate.ts")).generate,
  count: async () => (await import("./commands/formulas/count.ts")).count,
  solve: async () => (await import("./commands/formulas/solve.ts")).solve,
  compile: async () => (await import("./commands/formulas/compile.ts")).compile,
  entails: async () => (await import("./commands/formulas/entails.ts")).entails,
  belief: async () => (await import("./commands/formulas/belief.ts")).belief,
  models: async () => (await import("./commands/formulas/models.ts")).models,
  inspect: async () => (await import("./commands/formulas/inspect.ts")).inspect,
  explore: async () => (await import("./commands/explore.ts")).explore,
  check: async () => (await import("./commands/check.ts")).check,
  merge: async () => (await import("./commands/merge.ts")).merge,
  verify: async () => (await import("./commands/verify.ts")).verify,
  report: async () => (await import("./commands/report.ts")).report,
};

if (process.argv.length === 2) process.argv.push("--help");
const [first] = process.argv.slice(2);
const names = Object.keys(COMMANDS);
const commands = await Promise.all((names.includes(first) ? [first] : names).map((name) => COMMANDS[name]()));

await main("dplab", (parser) => {
  if (!first.startsWith("-") && ![...names, "help"].includes(first))
    throw unknownName("command", first, [...names, "help"]);
  for (const { usage, summary, flags, run } of commands) parser.command(usage, summary, flags, run);
  return parser.demandCommand(1, "Name a command");
});
