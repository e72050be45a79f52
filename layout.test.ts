// Imports go one way, nothing imports the command line, and the algorithms use nothing of Node.

import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { group } from "d3-array";
import { expect, test } from "vitest";

const MAY_IMPORT = {
  cnf: [],
  generators: ["cnf"],
  solvers: ["cnf"],
  harness: ["cnf", "generators", "solvers"],
  plots: ["type harness"],
  experiments: ["cnf", "generators", "solvers", "harness", "plots"],
  explorer: ["cnf", "generators", "solvers", "plots"],
  "index.ts": ["cnf", "generators", "solvers", "harness", "plots", "experiments"],
  scripts: ["cnf", "generators", "solvers", "harness", "plots", "experiments", "explorer"],
};
/** They run in a browser too, and are functions of their seeds. */
const PORTABLE = ["cnf", "generators", "solvers"];
const NOT_PORTABLE =
  /\b(Date|performance|process|Buffer|import\.meta)\.\w+|: Buffer\b|Math\.random|\b(require|setImmediate)\(/g;

function breaches(file, source) {
  const [folder] = file.split("/");
  const imports = [...source.matchAll(/\b(?:(?:import|export)\s+(type\s)?[^;"]*?from\s*|import\s*\(?\s*)"([^"]+)"/g)];
  const wrong = imports.filter(([, type, path]) => {
    if (!path.startsWith(".")) return PORTABLE.includes(folder) && isBuiltin(path);
    const [target] = posix.join(posix.dirname(file), path).split("/");
    return ![folder, ...MAY_IMPORT[folder]].some(
      (allowed) => allowed === target || (type && allowed === `type ${target}`),
    );
  });
  const globals = PORTABLE.includes(folder) ? (source.match(NOT_PORTABLE) ?? []) : [];
  return [...wrong.map(([, , path]) => path), ...globals].map((what) => `${file}: ${what}`);
}

const files = Object.keys(MAY_IMPORT)
  .flatMap((top) =>
    top.endsWith(".ts")
      ? top
      : readdirSync(top, { recursive: true }).map((name) => `${top}/${name}`.replaceAll("\\", "/")),
  )
  .filter((file) => /(?<!\.test|testing)\.tsx?$/.test(file));

test("a folder can be taken in at a glance", () => {
  const crowded = [...group(files, (file) => posix.dirname(file))].filter(([, own]) => own.length > 15);
  expect(crowded.map(([folder]) => folder)).toEqual([]);
});

test("the source keeps to the layout", () => {
  expect(files.length).toBeGreaterThan(100);
  expect(files.flatMap((file) => breaches(file, readFileSync(file, "utf8")))).toEqual([]);
});

test.each([
  ["cnf/a.ts", 'import { b } from "../solvers/b.ts";'],
  ["solvers/auto/a.ts", 'import {\n  type B,\n} from "../../generators/b.ts";'],
  ["harness/a.ts", 'const b = await import("../experiments/b.ts");'],
  ["harness/a.ts", 'export * from "../index.ts";'],
  ["plots/a.ts", 'import { b } from "../harness/b.ts";'],
  ["solvers/a.ts", 'import "node:fs";'],
  ["solvers/a.ts", 'import { join } from "path";'],
  ["solvers/a.ts", 'const b = Buffer.from("");'],
  ["index.ts", 'const b = await import("./scripts/b.ts");'],
  ["generators/a.ts", "const b = Math.random();"],
])("%s may not have %j", (file, source) => expect(breaches(file, source)).toHaveLength(1));
