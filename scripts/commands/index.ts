// Each command is loaded only when it is named, since loading is most of a small command's time.
import type { Command } from "../arguments/flags.ts";

export const COMMANDS: Record<string, () => Promise<Command>> = {
  list: async () => (await import("./list.ts")).list,
  exp: async () => (await import("./exp.ts")).exp,
  show: async () => (await import("./show.ts")).show,
  draw: async () => (await import("./draw.ts")).draw,
  generate: async () => (await import("./formulas/generate.ts")).generate,
  count: async () => (await import("./formulas/count.ts")).count,
  solve: async () => (await import("./formulas/solve.ts")).solve,
  compile: async () => (await import("./formulas/compile.ts")).compile,
  entails: async () => (await import("./formulas/entails.ts")).entails,
  belief: async () => (await import("./formulas/belief.ts")).belief,
  models: async () => (await import("./formulas/models.ts")).models,
  inspect: async () => (await import("./formulas/inspect.ts")).inspect,
  explore: async () => (await import("./explore.ts")).explore,
  check: async () => (await import("./check.ts")).check,
  merge: async () => (await import("./merge.ts")).merge,
  verify: async () => (await import("./verify.ts")).verify,
  report: async () => (await import("./report.ts")).report,
};
