// Joins the small commands into one file. Loading their 250 modules one by one takes four times as long as starting Node.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, sep } from "node:path";

/** yargs measures its help text at every start. The real string-width takes longer to load than all the rest, for emoji. */
const STRING_WIDTH = "export default (text) => text.length;";
const NOTICE = "// Holds copies of dplab's dependencies, whose licences come with their own packages.";
/** Left to be loaded from their own files, if they ever are. */
const APART = /commands\/(list|exp|show|explore|check|merge|verify|report)\.js$|^(xz-decompress|unbzip2-stream)$/;

/** @type {(dist: string) => Promise<void>} */
export async function bundleSmallCommands(dist) {
  const outfile = join(dist, "scripts", "small-commands.js");
  /** A module's `import.meta.url` must stay that of its own file. @type {(path: string) => string} */
  const urlOf = (path) => {
    const inYargs = path.split(`${sep}yargs${sep}`)[1];
    const [from, base] = inYargs
      ? [inYargs, 'import.meta.resolve("yargs")']
      : [relative(dirname(outfile), path), "import.meta.url"];
    return `new URL(${JSON.stringify(from.replaceAll(sep, "/"))}, ${base}).href`;
  };
  /** @type {(build: import("esbuild").PluginBuild) => void} */
  const setup = (build) => {
    build.onResolve({ filter: APART }, ({ path }) => ({ path, external: true }));
    build.onResolve({ filter: /^string-width$/ }, ({ path }) => ({ path, namespace: "ours" }));
    build.onLoad({ filter: /./, namespace: "ours" }, () => ({ contents: STRING_WIDTH }));
    build.onLoad({ filter: /\.m?js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("import.meta.url", urlOf(path)),
    }));
  };
  await createRequire(import.meta.url)("esbuild").build({
    entryPoints: [join(dist, "scripts", "cli.js")],
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    banner: { js: NOTICE },
    plugins: [{ name: "small-commands", setup }],
  });
}
