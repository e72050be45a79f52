import { isPair, parseDocument, visit } from "yaml";
import { z } from "zod";
import { InputError, within } from "../../cnf/errors.ts";
import { readText } from "../../harness/files/io.ts";

const text = z
  .string()
  .min(1)
  .regex(/^\P{Cc}*$/u, "must be one line of text");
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
  .strictObject({ seconds: z.number().positive(), memory, dead_ends: z.int().min(0), clauses: z.int().min(0) })
  .partial();
const statistic = z.enum(["mean", "median", "sd", "max", "percent"]);
const scale = z.enum(["linear", "log", "log2", "log0"]);
const range = z.strictObject({ from: z.number(), to: z.number(), step: z.number().positive().default(1) });

const solver = z.preprocess(
  (given) => (typeof given === "string" ? { solver: given } : given),
  z.strictObject({
    solver: text.optional(),
    command: z
      .array(z.union([z.string(), z.number()]).transform(String), "must be a list: the program, then each argument")
      .min(1)
      .optional(),
    label: text.optional(),
    options: z.record(z.string(), value).optional(),
    limits: limits.optional(),
    metrics: z.record(z.string(), z.string()).optional(),
  }),
);

const panel = z
  .strictObject({
    type: z.enum(["curves", "cactus", "scatter", "survival"]),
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
  extends: text.optional(),
  name: text.optional(),
  title: text.optional(),
  generator: text.optional(),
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
  figure: z.preprocess((given) => [given].flat(), z.array(panel).min(1).max(12)).optional(),
  force: z.boolean().default(false),
  compare: z
    .strictObject({ file: text, instances: count.optional(), decimal: z.enum([".", ","]).optional() })
    .optional(),
});

export type Study = z.infer<typeof schema>;

export type PanelWish = z.infer<typeof panel>;

const TEXT_FIELDS = ["command", "name", "title", "label", "files"];

/** YAML would read the argument 3.10 as the number 3.1, and 007 as 7. In these fields, what was typed stands. */
function parseYaml(source: string): unknown {
  // JSON is YAML too.
  const document = parseDocument(source);
  if (document.errors.length > 0) throw new InputError(document.errors[0].message.split("\n")[0].replace(/:$/, ""));
  visit(document, {
    Scalar(key, node, path) {
      const pair = path.findLast(isPair);
      const isText = key !== "key" && TEXT_FIELDS.includes(String(pair?.key));
      if (isText && node.source && !(node.value === null && key === "value")) node.value = node.source;
    },
  });
  try {
    return document.toJS();
  } catch (error) {
    throw new InputError((error as Error).message);
  }
}

export function checkStudy(given: unknown): Study {
  if (given === null) throw new InputError("the study is empty");
  const { data, error } = schema.safeParse(given);
  if (data) return data;
  // A mistyped key also shows as a missing one; the typo is the cause.
  const issue = error.issues.find(({ code }) => code === "unrecognized_keys") ?? error.issues[0];
  throw new InputError(`${issue.path.length > 0 ? `${z.core.toDotPath(issue.path)}: ` : ""}${issue.message}`);
}

export function readStudy(file: string): Study {
  const source = readText(file);
  return within(file, () => checkStudy(parseYaml(source)));
}
