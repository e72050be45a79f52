// Starts a built script from a checkout: node scripts/launch.js SCRIPT ARGS...
import "./setup.js";

const [script] = process.argv.splice(2, 1);
if (process.env.npm_lifecycle_script?.includes("scripts/launch.js")) {
  // npm runs scripts in the project's root, but the user's relative paths start where they typed the command.
  process.chdir(process.env.INIT_CWD ?? ".");
  // npm takes the first "--" out, and pnpm passes it on. After `check` it is that command's own.
  const dashes = process.argv.indexOf("--");
  if (dashes >= 0 && process.argv[2] !== "check") process.argv.splice(dashes, 1);
}
await import(new URL(`../dist/scripts/${script}.js`, import.meta.url).href);
