import { spawnSync } from "node:child_process";
import { packageFile } from "../../harness/files/package.ts";

export const DPLAB: string = packageFile("dist/scripts/dplab.js");
/** Node cannot ask for a child's peak memory, so the child says it, on descriptor 3. Its workers stay silent. */
const REPORT_PEAK = `import { writeSync } from "node:fs"; import { isMainThread } from "node:worker_threads";
if (isMainThread) process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

/** Runs a command of dplab with --json in a fresh process, since peak memory belongs to a whole process. */
export function inProcess(args: readonly string[]): { output: unknown; seconds: number; megabytes: number } {
  const preload = `--import=data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`;
  const start = performance.now();
  const { output, stdout, stderr } = spawnSync(process.execPath, [preload, DPLAB, ...args, "--json"], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const seconds = (performance.now() - start) / 1000;
  if (stdout === "") throw new Error(`dplab ${args.join(" ")} failed: ${stderr}`);
  return { output: JSON.parse(stdout), seconds, megabytes: Number(output[3]) / 1024 };
}
