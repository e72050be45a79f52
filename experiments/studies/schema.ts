// The fields of a study. The type of the object that the library takes is the input of this schema.
import { z } from "zod";
import { InputError } from "../../cnf/errors.ts";
import { DECIMAL, isPlugin, type Value } from "../../cnf/options.ts";
import { PROBLEM_TYPES } from "../../cnf/problem.ts";
import type { OrderingRule } from "../../cnf/structure/orderings.ts";
import { lend } from "../../harness/plugins/load.ts";
import type { GeneratorPlugin, SolverPlugin } from "../../harness/plugins/shapes.ts";
import type { SplitRule } from "../../solvers/rules.ts";

const text = z
  .string()
  .min(1)
  .regex(/^\P{Cc}*$/u, "must be one line of text");
/** Our own names are in lower case, and may be written in any. A plug-in's path is left as it is. */
const ourName = text.transform((name) => (isPlugin(name) ? name : name.toLowerCase()));

/** Takes what `convert` takes, and checks what it returns. Unlike zod's `preprocess`, it keeps the type of the input. */
function converted<Input, Schema extends z.ZodType>(
  convert: (given: Input) => unknown,
  schema: Schema,
): z.ZodType<z.output<Schema>, Input> {
  return z.preprocess(convert as (given: unknown) => unknown, schema) as z.ZodType<z.output<Schema>, Input>;
}

function inAnyCase<const T extends string>(names: readonly T[]): z.ZodType<T, string> {
  return converted((given: string) => (typeof given === "string" ? given.toLowerCase() : given), z.enum(names));
}

/** A program may give a plug-in itself in place of its path. It then goes by a name that jobs can carry. */
function nameIfCode(given: unknown): unknown {
  const { name, run, generate } = Object(given);
  const isCode = [given, run, generate].some((part) => typeof part === "function");
  return isCode ? lend(given, name || "mine") : given;
}

const value = z.union([z.number(), z.string(), z.boolean()]);
const count = z.int().min(1);
const MEGABYTES: Record<string, number> = { k: 1 / 1024, m: 1, g: 1024, t: 1024 ** 2 };
const SIZE = /^(\d+(?:\.\d+)?)\s*(?:([kmgt])(?:i?b)?)?$/i;
/** In megabytes. */
const memory = z
  .union([z.number(), z.string()])
  .transform(String)
  .pipe(z.string().regex(SIZE, "must be a size such as 500M or 2G"))
  .transform((size) => {
    const [, amount, unit = "m"] = SIZE.exec(size) as RegExpExecArray;
    return Math.round(Number(amount) * MEGABYTES[unit.toLowerCase()]);
  });
const limits = z
  .strictObject({
    seconds: z.number().positive(),
    cpu_seconds: z.number().positive(),
    memory,
    dead_ends: z.int().min(0),
    clauses: z.int().min(0),
  })
  .partial();
const statistic = inAnyCase(["mean", "median", "sd", "max", "percent"]);
const scale = inAnyCase(["linear", "log", "log2", "log0"]);
const range = z.strictObject({ from: z.number(), to: z.number(), step: z.number().positive().default(1) });

const solverEntry = z.strictObject({
  solver: converted<string | SolverPlugin<never>, typeof ourName>(nameIfCode, ourName).optional(),
  command: z
    .array(z.union([z.string(), z.number()]).transform(String), "must be a list: the program, then each argument")
    .min(1)
    .optional(),
  label: text.optional(),
  options: z
    .record(z.string(), converted<Value | SplitRule | OrderingRule, typeof value>(nameIfCode, value))
    .optional(),
  limits: limits.optional(),
  metrics: z.record(z.string(), z.string()).optional(),
  version: z.union([text, z.number()]).transform(String).optional(),
});

const solver = converted((given: string | SolverPlugin<never> | z.input<typeof solverEntry>) => {
  const name = nameIfCode(given);
  return typeof name === "string" ? { solver: name } : given;
}, solverEntry);

const panel = z
  .strictObject({
    type: inAnyCase(["curves", "cactus", "scatter", "survival"]),
    title: text,
    x: text,
    y: text,
    metric: text,
    statistic,
    x_scale: scale,
    y_scale: scale,
  })
  .partial();

const schema = z.strictObject({
  extends: ourName.optional(),
  name: text.optional(),
  title: text.optional(),
  generator: converted<string | GeneratorPlugin<never>, typeof ourName>(nameIfCode, ourName).optional(),
  parameters: z
    .record(z.string(), z.union([value, z.array(value).min(1), range], "must be a value, a list, or {from, to, step}"))
    .default({}),
  files: z.union([text, z.array(text).min(1)], "must be a glob or a list of globs").optional(),
  instances: z
    .union([count, z.strictObject({ quick: count, full: count })], "must be a count or {quick, full}")
    .optional(),
  solvers: z.array(solver).min(1).optional(),
  limits: limits.default({}),
  statistics: z
    .array(z.strictObject({ metric: text, statistic: statistic.default("mean") }))
    .min(1)
    .optional(),
  figure: converted(
    (given: z.input<typeof panel> | z.input<typeof panel>[]) => [given].flat(),
    z.array(panel).min(1).max(12),
  ).optional(),
  type: inAnyCase(PROBLEM_TYPES).optional(),
  force: z.boolean().default(false),
  compare: z
    .strictObject({ file: text, instances: count.optional(), decimal: z.enum([".", ","]).optional() })
    .optional(),
});

export type Study = z.infer<typeof schema>;

/** The fields of a study's file, where a plug-in itself may stand in place of its path. */
export type StudyObject = z.input<typeof schema>;

export type SolverEntry = z.infer<typeof solverEntry>;

export type SolverOptions = NonNullable<z.input<typeof solverEntry>["options"]>;

export type PanelSpec = z.infer<typeof panel>;

/** The first text at or under this path that would be a number or a truth value without its quotes. */
function quotedAt(given: unknown, path: readonly PropertyKey[]): string | undefined {
  if (typeof given === "string") return DECIMAL.test(given) || /^(true|false)$/.test(given) ? given : undefined;
  if (typeof given !== "object" || given === null) return undefined;
  const parts = path.length > 0 ? [(given as Record<PropertyKey, unknown>)[path[0]]] : Object.values(given);
  return parts.map((part) => quotedAt(part, path.slice(1))).find((found) => found !== undefined);
}

export function checkStudy(given: unknown): Study {
  if (given === null) throw new InputError("the study is empty");
  const { data, error } = schema.safeParse(given);
  if (data) return data;
  // A mistyped key also shows as a missing one; the typo is the cause.
  const issue = error.issues.find(({ code }) => code === "unrecognized_keys") ?? error.issues[0];
  const quoted = ["invalid_type", "invalid_union"].includes(issue.code) ? quotedAt(given, issue.path) : undefined;
  const hint = quoted === undefined ? "" : `; "${quoted}" is text, so write it without the quotes`;
  throw new InputError(`${issue.path.length > 0 ? `${z.core.toDotPath(issue.path)}: ` : ""}${issue.message}${hint}`);
}
