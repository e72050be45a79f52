// All the processes of a system without /proc, from one run of ps or PowerShell. pidtree and pidusage take three runs, and
// the first does not say when a process started, without which a reused id cannot be told from the old one.
import { execFile } from "node:child_process";
import { promisify } from "node:util";

export interface Listed {
  pid: number;
  parent: number;
  /** When it started, in milliseconds since 1970. ps gives whole seconds. */
  birth: number;
  cpuSeconds: number;
  megabytes: number;
}

const PATIENCE_MS = 20_000;
const BIRTH = "$(if ($_.CreationDate) { ([DateTimeOffset]$_.CreationDate).ToUnixTimeMilliseconds() } else { 0 })";
const POWERSHELL = `Get-CimInstance Win32_Process | ForEach-Object { "$($_.ProcessId) $($_.ParentProcessId) ${BIRTH} $($_.KernelModeTime + $_.UserModeTime) $($_.WorkingSetSize)" }`;

/** Windows counts time in units of 100 ns, and memory in bytes. */
export function parsePowerShell(line: string): Listed {
  const [pid, parent, birth, time, bytes] = line.trim().split(" ").map(Number);
  return { pid, parent, birth, cpuSeconds: time / 1e7, megabytes: bytes / 2 ** 20 };
}

/** The time is [DAYS-]HH:MM:SS on Linux, and MM:SS.CC on macOS. */
export function parsePs(line: string): Listed {
  const [pid, parent, kilobytes, time = "", ...date] = line.trim().split(/\s+/);
  const [clock, days = 0] = time.split("-").reverse();
  const cpuSeconds = 86_400 * Number(days) + clock.split(":").reduce((total, part) => 60 * total + Number(part), 0);
  return {
    pid: Number(pid),
    parent: Number(parent),
    birth: Date.parse(`${date.join(" ")} UTC`),
    cpuSeconds,
    megabytes: Number(kilobytes) / 1024,
  };
}

/** Empty if the system will not say. */
export async function listProcesses(): Promise<Listed[]> {
  const isWindows = process.platform === "win32";
  const [program, ...args] = isWindows
    ? [
        "powershell.exe",
        "-NoProfile",
        "-NonInteractive",
        "-EncodedCommand",
        Buffer.from(POWERSHELL, "utf16le").toString("base64"),
      ]
    : ["ps", "-A", ...["pid", "ppid", "rss", "time", "lstart"].flatMap((column) => ["-o", `${column}=`])];
  const options = {
    env: { ...process.env, LC_ALL: "C", TZ: "UTC" },
    windowsHide: true,
    timeout: PATIENCE_MS,
    maxBuffer: 2 ** 26,
  };
  try {
    const { stdout } = await promisify(execFile)(program, args, options);
    const all = stdout.split("\n").map(isWindows ? parsePowerShell : parsePs);
    return all.filter((one) => Object.values(one).every(Number.isFinite));
  } catch {
    return [];
  }
}
