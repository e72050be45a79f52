// Loads a user's JavaScript or TypeScript module, with no build step.

import { realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { least } from "d3-array";
import type { createJiti } from "jiti";
import { LimitReached } from "../../solvers/solver.ts";
import { fingerprint, shortDigest } from "../files/fingerprint.ts";
import { attempt, readText } from "../files/io.ts";
import { type Limited, limited } from "../running/execute.ts";
import { UNVERSIONED } from "../trials/version.ts";
import { type Plugin, PluginFault } from "./shapes.ts";

const require = createRequire(import.meta.url);
const IMPORT = /\b(?:from|import|require)\s*\(?\s*["'`]([^"'`\n]+)["'`]/g;
const ENDINGS = ["", ".ts", ".js", ".mts", ".mjs", ".cts", ".cjs", ".json", "/index.ts", "/index.js"];
const LOADING_SECONDS = 20;

/** Objects and functions that a program has given the library, under names that jobs can carry. */
const lent = new Map<string, unknown>();

export function lend(value: unknown, label: string): string {
  let name = `lent:${label}`;
  for (let copy = 2; lent.has(name) && lent.get(name) !== value; copy++) name = `lent:${label}-${copy}`;
  lent.set(name, value);
  return name;
}

export function isLent(name: string): boolean {
  return name.startsWith("lent:");
}

export function pluginOf(value: unknown, name: string): Plugin {
  return { name, value, files: [], place: name };
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

type Loader = ReturnType<typeof createJiti>;

function loaderFor(file: string): Loader {
  const create = (tsconfigPaths: boolean): Loader =>
    (require("jiti").createJiti as typeof createJiti)(file, {
      fsCache: false,
      moduleCache: false,
      interopDefault: false,
      tsconfigPaths,
      // A plug-in may import the package from a folder where it is not installed.
      virtualModules: {
        get dplab() {
          return require("dplab");
        },
      },
    });
  try {
    return create(true);
  } catch {
    // A tsconfig.json that cannot be read is no fault of a plug-in that does not need it.
    return create(false);
  }
}

/** The user's own file that an import names, by its path or through the `paths` of a tsconfig.json. */
function localFile(specifier: string, importer: string, loader: Loader): string | undefined {
  if (/^\.{0,2}\//.test(specifier)) {
    const path = resolve(dirname(importer), specifier);
    // TypeScript names a .ts file by the .js that it would become.
    return [...ENDINGS.map((ending) => path + ending), path.replace(/js$/, "ts")].find(isFile);
  }
  const url = specifier === "dplab" ? undefined : loader.esmResolve(specifier, { try: true });
  return url?.startsWith("file:") && !url.includes("/node_modules/") ? fileURLToPath(url) : undefined;
}

function withLocalImports(file: string, loader: Loader): string[] {
  const files = new Set([file]);
  // A set's iterator also visits what is added on the way.
  for (const importer of files) {
    for (const [, specifier] of readText(importer).matchAll(IMPORT)) {
      const found = localFile(specifier, importer, loader);
      if (found && isFile(found)) files.add(realpathSync(found));
    }
  }
  return [...files];
}

function defaultOf(exported: unknown): unknown {
  return (exported as { default?: unknown } | undefined)?.default ?? exported;
}

/** The first line of the plug-in's own files that a message or a stack trace names. */
export function placeIn(trace: string, { name, files, place }: Plugin): string {
  const places = files.flatMap((file, i) => {
    const at = trace.indexOf(`${file}:`);
    const line = at < 0 ? undefined : /^\d+/.exec(trace.slice(at + file.length + 1))?.[0];
    return line
      ? [{ at, text: `${i === 0 ? name : join(dirname(name), relative(dirname(files[0]), file))}:${line}` }]
      : [];
  });
  return least(places, ({ at }) => at)?.text ?? place;
}

export function faultIn(plugin: Plugin, error: unknown): Error {
  if (error instanceof LimitReached || error instanceof PluginFault) return error;
  const [cause] = String(error).split("\n");
  return new PluginFault(`${placeIn(String((error as Error | undefined)?.stack), plugin)}: ${cause.trim()}`, {
    cause: error,
  });
}

function tooSlow({ place }: Plugin): PluginFault {
  return new PluginFault(`${place}: it has not finished loading after ${LOADING_SECONDS} s`);
}

type Waiting = { key: string; plugin: Plugin; load(): Promise<unknown> };

/** The plug-ins with a top-level await that have been loaded, and the one that `loadPlugin` has just failed on. */
const awaited = new Map<string, unknown>();
let waiting: Waiting | undefined;

/** Does some work that loads plug-ins. Each one with a top-level await stops it, is waited for, and has it start again. */
export async function withPlugins<T>(work: () => T): Promise<T> {
  for (;;) {
    waiting = undefined;
    try {
      return work();
    } catch (error) {
      if (!waiting) throw error;
    }
    const { key, plugin, load } = waiting as Waiting;
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise((_, reject) => {
      timer = setTimeout(() => reject(tooSlow(plugin)), 1000 * LOADING_SECONDS);
    });
    try {
      awaited.set(key, defaultOf(await Promise.race([load(), late])));
    } catch (error) {
      throw faultIn(plugin, error);
    } finally {
      clearTimeout(timer);
    }
  }
}

export function loadPlugin(name: string, home: string): Plugin {
  if (isLent(name)) return pluginOf(lent.get(name), name.slice("lent:".length));
  const file = attempt(`read ${name}`, () => realpathSync(resolve(home, name)));
  const line = readText(file)
    .split("\n")
    .findIndex((text) => /\bexport default\b|\bmodule\.exports\b/.test(text));
  const loader = loaderFor(file);
  const plugin: Plugin = {
    name,
    value: undefined,
    files: withLocalImports(file, loader),
    place: `${name}:${Math.max(line, 0) + 1}`,
  };
  const key = [file, ...plugin.files.map(fingerprint)].join();
  if (awaited.has(key)) return { ...plugin, value: awaited.get(key) };
  let loading: Limited<unknown>;
  try {
    loading = limited({ seconds: LOADING_SECONDS }, "", () => defaultOf(loader(file)));
  } catch (error) {
    const mayAwait =
      /SyntaxError|await/.test(String(error)) && plugin.files.some((own) => /\bawait\b/.test(readText(own)));
    if (!mayAwait) throw faultIn(plugin, error);
    waiting = { key, plugin, load: () => loaderFor(file).import(file) };
    throw new PluginFault(
      `${name} has a top-level await, so it cannot be loaded here; import it, and pass it in place of its path`,
    );
  }
  if (loading.ending !== "finished") throw tooSlow(plugin);
  return { ...plugin, value: loading.result };
}

/**
 * What an object's functions have closed over cannot be seen, so it needs a `version`. Two objects may well have the same
 * name and version, so its source and its study's name count too.
 */
function markOfObject(value: unknown, study: string): string | undefined {
  const { version, run, generate } = value as { version?: unknown; run?: unknown; generate?: unknown };
  return version === undefined ? undefined : JSON.stringify([String(version), String(run ?? generate ?? value), study]);
}

/** Changes whenever one of the plug-ins does. */
export function digestOf(plugins: readonly Plugin[], study: string): string {
  const parts = plugins.map(({ files, value }) =>
    files.length > 0 ? files.map(fingerprint).join() : markOfObject(value, study),
  );
  return parts.includes(undefined) ? UNVERSIONED : shortDigest(parts.join());
}
