// Imports go one way and never in a circle, nothing imports the command line, and the algorithms use nothing of Node.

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
  pipeline: ["cnf", "generators", "harness", "plots"],
  experiments: ["cnf", "generators", "solvers", "harness", "plots", "type pipeline"],
  explorer: ["cnf", "generators", "solvers", "plots"],
  "index.ts": ["cnf", "generators", "solvers", "harness", "plots", "pipeline", "experiments"],
  scripts: ["cnf", "generators", "solvers", "harness", "plots", "pipeline", "experiments", "explorer"],
};
/** They run in a browser too, and are functions of their seeds. */
const PORTABLE = ["cnf", "generators", "solvers"];
const NOT_PORTABLE =
  /\b(Date|performance|process|Buffer|import\.meta)\.\w+|: Buffer\b|Math\.random|\b(require|setImmediate)\(/g;

const importsIn = (source) => [
  ...source.matchAll(/\b(?:(?:import|export)\s+(type\s)?[^;"]*?from\s*|import\s*\(?\s*)"([^"]+)"/g),
];

/** Imports of types and imports on demand count too. `sources` is by file. */
function circlesIn(sources) {
  const [circles, done] = [[], new Set()];
  const visit = (file, way) => {
    if (way.includes(file)) circles.push([...way.slice(way.indexOf(file)), file].join(" > "));
    if (way.includes(file) || done.has(file) || !(file in sources)) return;
    for (const [, , path] of importsIn(sources[file])) visit(posix.join(posix.dirname(file), path), [...way, file]);
    done.add(file);
  };
  for (const file of Object.keys(sources)) visit(file, []);
  return circles;
}

function breaches(file, source) {
  const [folder] = file.split("/");
  const wrong = importsIn(source).filter(([, type, path]) => {
    if (!path.startsWith(".")) return PORTABLE.includes(folder) && isBuiltin(path);
    const [target] = posix.join(posix.dirname(file), path).split("/");
    return ![folder, ...MAY_IMPORT[folder]].some(
      (allowed) => allowed === target || (type && allowed === `type ${target}`),
    );
  });
  const globals = PORTABLE.includes(folder) ? (source.match(NOT_PORTABLE) ?? []) : [];
  return [...wrong.map(([, , path]) => path), ...globals].map((what) => `${file}: ${what}`);
}

const allFiles = Object.keys(MAY_IMPORT)
  .flatMap((top) =>
    top.endsWith(".ts")
      ? top
      : readdirSync(top, { recursive: true }).map((name) => `${top}/${name}`.replaceAll("\\", "/")),
  )
  .filter((file) => /\.tsx?$/.test(file));
const files = allFiles.filter((file) => !/(\.test|testing)\.ts$/.test(file));
const sourcesOf = (names) => Object.fromEntries(names.map((file) => [file, readFileSync(file, "utf8")]));

test("a folder can be taken in at a glance", () => {
  const crowded = [...group(files, (file) => posix.dirname(file))].filter(([, own]) => own.length > 15);
  expect(crowded.map(([folder]) => folder)).toEqual([]);
});

test("the source keeps to the layout", () => {
  expect(files.length).toBeGreaterThan(100);
  expect(files.flatMap((file) => breaches(file, readFileSync(file, "utf8")))).toEqual([]);
});

test("no files import each other in a circle", () => {
  expect(circlesIn(sourcesOf(files))).toEqual([]);
  const circle = { "a.ts": 'import type { B } from "./x/b.ts";', "x/b.ts": 'await import("../a.ts");' };
  expect(circlesIn(circle)).toEqual(["a.ts > x/b.ts > a.ts"]);
});

test("a name is exported only if another file uses it", () => {
  const sources = Object.entries(sourcesOf(allFiles));
  const unused = sources
    .filter(([file]) => files.includes(file) && file !== "index.ts")
    .flatMap(([file, source]) =>
      [...source.matchAll(/^export (?:async )?(?:function\*?|const|class|interface|type) (\w+)/gm)]
        .filter(
          ([, name]) => !sources.some(([other, text]) => other !== file && new RegExp(`\\b${name}\\b`).test(text)),
        )
        .map(([, name]) => `${file}: ${name}`),
    );
  expect(unused).toEqual([]);
});

test.each([
  ["pipeline/a.ts", 'import { b } from "../experiments/b.ts";'],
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
