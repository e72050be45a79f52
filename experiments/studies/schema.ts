import { parse } from "yaml";
import { z } from "zod";
import { InputError } from "../../cnf/errors.ts";
import { readText } from "../../harness/files/io.ts";

const text = z
  .string()
  .min(1)
  .regex(/^\P{Cc}*$/u, "must be one line of text");
const value = z.union([z.number(), z.string(), z.boolean()]);
const count = z.int().min(1);
const limits = z
  .strictObject({ seconds: z.number().positive(), dead_ends: z.int().min(0), clauses: z.int().min(0) })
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
  }),
);

const schema = z.strictObject({
  name: text.optional(),
  title: text.optional(),
  generator: text.optional(),
  parameters: z
    .record(z.string(), z.union([value, z.array(value).min(1), range], "must be a value, a list, or {from, to, step}"))
    .default({}),
  files: z.union([text, z.array(text).min(1)], "must be a glob or a list of globs").optional(),
  instances: z
    .union([count, z.strictObject({ quick: count, full: count })], "must be a count or {quick, full}")
    .default(20),
  solvers: z.array(solver).min(1),
  limits: limits.default({}),
  statistics: z
    .array(z.strictObject({ metric: text, statistic: statistic.default("mean") }))
    .min(1)
    .optional(),
  figure: z.strictObject({ x: text, y: text, statistic, x_scale: scale, y_scale: scale }).partial().default({}),
  compare: z
    .strictObject({ file: text, instances: count.optional(), decimal: z.enum([".", ","]).optional() })
    .optional(),
});

export type Study = z.infer<typeof schema>;

export function readStudy(file: string): Study {
  const source = readText(file);
  let given: unknown;
  try {
    // JSON is YAML too.
    given = parse(source, { logLevel: "error" });
  } catch (error) {
    throw new InputError(`${file}: ${(error as Error).message.split("\n")[0].replace(/:$/, "")}`);
  }
  if (given === null) throw new InputError(`${file}: the study is empty`);
  const { data, error } = schema.safeParse(given);
  if (data) return data;
  // A mistyped key also shows as a missing one; the typo is the cause.
  const issue = error.issues.find(({ code }) => code === "unrecognized_keys") ?? error.issues[0];
  throw new InputError(`${file}: ${issue.path.length > 0 ? `${z.core.toDotPath(issue.path)}: ` : ""}${issue.message}`);
}
