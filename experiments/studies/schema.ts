// Reads a user's experiment from YAML or JSON, and checks its shape. docs/studies.md describes each field.
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { globSync } from "tinyglobby";
import { parse } from "yaml";
import { z } from "zod";
import { InputError } from "../../cnf/errors.ts";
import { MAX_FILE_BYTES } from "../../harness/files/formula.ts";
import { attempt, readText } from "../../harness/files/io.ts";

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

/** The start of a file's SHA-256: a trial on a file is reused only while the file is unchanged. */
export function fingerprint(file: string): string {
  if (attempt(`read ${file}`, () => statSync(file)).size > MAX_FILE_BYTES) {
    throw new InputError(`${file}: past the limit of ${MAX_FILE_BYTES} bytes`);
  }
  return createHash("sha256")
    .update(attempt(`read ${file}`, () => readFileSync(file)))
    .digest("hex")
    .slice(0, 16);
}

export function findFormulas(globs: readonly string[], home: string): { file: string; sha256: string }[] {
  const files = globs.flatMap((glob) => {
    const found = globSync(glob, { cwd: home }).sort();
    if (found.length === 0) throw new InputError(`no file matches "${glob}" in ${home}`);
    return found;
  });
  return [...new Set(files)].map((file) => {
    if (/\p{Cc}/u.test(file)) throw new InputError(`${JSON.stringify(file)} has a control character in its name`);
    return { file, sha256: fingerprint(resolve(home, file)) };
  });
}
