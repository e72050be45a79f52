// Installs and builds whatever is missing or out of date. Plain JavaScript: it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bundle, kernelModule } from "./bundle.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const FOLDERS = ["cnf", "generators", "solvers", "harness", "plots", "pipeline", "experiments", "explorer", "scripts"];
const BINARY = join("solvers", "counting", "kernel", "binary.ts");
const ASSEMBLY = join("solvers", "counting", "kernel", "assembly");

/** @type {(message: string) => never} */
const fail = (message) => {
  console.error(`dplab: ${message}`);
  process.exit(1);
};

/** Runs a set-up step with all its output on standard error. @type {(command: string, args: string[]) => void} */
const run = (command, args) => {
  const shell = process.platform === "win32" && command === "npm";
  const { status } = spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2], shell });
  if (status !== 0) fail(`set-up failed at: ${command} ${args.join(" ")}`);
};

/** @type {(file: string) => string} */
const read = (file) => (fs.existsSync(join(root, file)) ? fs.readFileSync(join(root, file), "utf8") : "");

/** @type {(files: string[]) => string} */
const digest = (files) =>
  files.reduce((hash, file) => hash.update(file).update(read(file)), createHash("sha256")).digest("hex");

/** @type {(folder: string) => string[]} */
const filesIn = (folder) =>
  fs
    .readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
    .map((name) => join(folder, name))
    .filter((file) => /\.(tsx?|js|css)$/.test(file) && !/(\.test|testing)\.ts$/.test(file) && file !== BINARY)
    .sort();

/** @returns {void} */
function install() {
  const stamp = join("node_modules", ".dplab-stamp");
  const wanted = digest(["package-lock.json"]);
  if (read(stamp) === wanted) return;
  console.error("dplab: installing from the lock file");
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
  fs.writeFileSync(join(root, stamp), wanted);
}

/** @returns {void} */
function buildKernel() {
  const stamp = `// Built by scripts/setup.js from ${digest([...filesIn(ASSEMBLY), "scripts/bundle.js", "package-lock.json"])}`;
  if (read(BINARY).startsWith(stamp)) return;
  fs.writeFileSync(join(root, BINARY), `${stamp}\n${kernelModule(join(root, ASSEMBLY))}`);
}

/** @returns {void} */
function bundleExplorer() {
  const { buildSync } = createRequire(import.meta.url)("esbuild");
  const entryPoints = ["main.tsx", "worker.ts", "style.css"].map((name) => join(root, "explorer", name));
  buildSync({ entryPoints, outdir: join(root, "dist", "explorer"), bundle: true, minify: true, target: "es2022" });
}

/** The commit that the build comes from; empty outside a checkout. @returns {string} */
function commit() {
  if (!fs.existsSync(join(root, ".git"))) return "";
  return (
    spawnSync("git", ["rev-parse", "--verify", "-q", "HEAD"], { cwd: root, encoding: "utf8" }).stdout?.trim() ?? ""
  );
}

/** @returns {Promise<void>} */
async function build() {
  const settings = ["index.ts", "package.json", "package-lock.json", "tsconfig.json", "tsconfig.build.json"];
  const sources = [...FOLDERS.flatMap(filesIn), ...settings];
  const stamp = join("dist", ".stamp");
  const wanted = digest(sources);
  if (read(stamp) !== wanted || read(BINARY) === "") {
    console.error("dplab: building");
    fs.rmSync(join(root, "dist"), { recursive: true, force: true });
    buildKernel();
    run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"]);
    bundleExplorer();
    await bundle(join(root, "dist"));
    fs.chmodSync(join(root, "dist", "scripts", "dplab.js"), 0o755);
    fs.writeFileSync(join(root, stamp), wanted);
  }
  const about = JSON.stringify({ version: JSON.parse(read("package.json")).version, commit: commit() });
  if (read("dist/about.json") !== about) fs.writeFileSync(join(root, "dist", "about.json"), about);
}

const [major, minor] = process.versions.node.split(".").map(Number);
// These are the versions that can require an ES module, as plug-ins need.
if (!((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major >= 23))
  fail(`needs Node 20.19 or a later 20, or else 22.12 or later; this is ${process.versions.node}`);
// With --build-only, npm has just installed the dependencies itself.
if (!(process.argv[2] === "--build-only" && fs.existsSync(join(root, "node_modules", "typescript")))) install();
await build();
