// Joins the modules of the commands that end at once into single files. Loading 250 modules one by one takes four times as
// long as starting Node. dplab.ts says which file a command is loaded from.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import { Script } from "node:vm";

/** yargs lays out its help text at every start. The real string-width takes longer to load than all the rest, for emoji. */
const STRING_WIDTH = "export default (text) => text.length;";
/** It keeps that text only for its own reports of failure, which main.ts replaces. */
const LAYS_OUT_HELP = "yargs.getInternalMethods().getUsageInstance().cacheHelpMessage();";
const NOTICE = "// Holds copies of dplab's dependencies, whose licences come with their own packages.";

/** Each bundle's entry, and which of the imports that it makes on demand it holds. The others stay in their own files. */
const BUNDLES = [
  {
    name: "small-commands.js",
    entry: "cli.js",
    holds: /^\.\/formulas\//,
  },
  { name: "listings.js", entry: "cli.js", holds: /^\.\/(formulas\/)?\w+\.js$|index\.js$/ },
  { name: "dplab.js", entry: "dplab.js", holds: /^$/ },
];

/** Importing one of Node's modules loads all its parts. This loads it only when a part is used. @type {(name: string) => string} */
function onDemand(name) {
  const getters = Object.keys(process.getBuiltinModule(name) ?? {}).map(
    (key) => `get ${key}() { return process.getBuiltinModule("${name}").${key}; }`,
  );
  return `module.exports = { ${getters.join(", ")} };`;
}

/** A module's `import.meta.url` must stay that of its own file. @type {(path: string, folder: string) => string} */
function urlOf(path, folder) {
  const inYargs = path.split(`${sep}yargs${sep}`)[1];
  const [from, base] = inYargs
    ? [inYargs, 'import.meta.resolve("yargs")']
    : [relative(folder, path), "import.meta.url"];
  return `new URL(${JSON.stringify(from.replaceAll(sep, "/"))}, ${base}).href`;
}

/** @type {(build: import("esbuild").PluginBuild, folder: string, holds: RegExp) => void} */
function setUp(build, folder, holds) {
  build.onResolve({ filter: /./ }, ({ path, kind, importer }) => {
    if (path === "string-width" || (isBuiltin(path) && kind !== "dynamic-import"))
      return { path: path.replace("node:", ""), namespace: "ours" };
    if (kind !== "dynamic-import" || holds.test(path)) return undefined;
    const fromBundle = `./${relative(folder, join(dirname(importer), path)).replaceAll(sep, "/")}`;
    return { path: path.startsWith(".") ? fromBundle : path, external: true };
  });
  build.onLoad({ filter: /./, namespace: "ours" }, ({ path }) => ({
    contents: isBuiltin(path) ? onDemand(path) : STRING_WIDTH,
  }));
  build.onLoad({ filter: /\.m?js$/ }, ({ path }) => ({
    contents: readFileSync(path, "utf8").replaceAll("import.meta.url", urlOf(path, folder)).replace(LAYS_OUT_HELP, ""),
  }));
}

/** Makes a bundle a function, since V8 can store the bytecode of that, but not of a module. @type {(file: string) => void} */
function precompile(file) {
  const body = readFileSync(file, "utf8")
    .replaceAll("import.meta", "importMeta")
    .replaceAll("await import(", "await importModule(");
  const source = `(async function (importMeta, importModule) {\n"use strict";\n${body}})`;
  const script = new Script(source);
  writeFileSync(file, source);
  writeFileSync(`${file}.bytecode`, script.createCachedData());
}

/** @type {(dist: string) => Promise<void>} */
export async function bundleSmallCommands(dist) {
  const folder = join(dist, "scripts");
  for (const { name, entry, holds } of BUNDLES) {
    await createRequire(import.meta.url)("esbuild").build({
      entryPoints: [join(folder, entry)],
      outfile: join(folder, name),
      allowOverwrite: true,
      bundle: true,
      format: "esm",
      platform: "node",
      banner: { js: NOTICE },
      plugins: [{ name, setup: (/** @type {import("esbuild").PluginBuild} */ build) => setUp(build, folder, holds) }],
    });
    if (name !== entry) precompile(join(folder, name));
  }
}
