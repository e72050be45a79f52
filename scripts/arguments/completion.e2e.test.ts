import { expect, test } from "vitest";
import { DPLAB, dplab, lacks, launch, scratch } from "../../harness/testing.ts";

const LINES = [
  ["dplab be", "belief"],
  ["dplab count f.cnf --ti", "--timeout"],
  ["dplab exp dr-ho", "dr-horn"],
  ["dplab exp --full dr-ho", "dr-horn"],
  ["dplab exp table1 --seed 3 dr-ho", "dr-horn"],
  ["dplab show --json dr-ho", "dr-horn"],
  ["dplab generate pi", "pigeonhole"],
  ["dplab generate literal-probability --model ex", "exclusive"],
  ["dplab count f.cnf --solver loz", "lozinskii"],
  ["dplab count f.cnf --type pw", "pwmc"],
  ["dplab solve f.cnf --ordering min-w", "min-width"],
  ["dplab draw figure3 --font se", "serif"],
  ["dplab check backj", "backjumping"],
];

/** The manual's set-up, for one shell. */
async function setUp(shell) {
  const env = { ...process.env, SHELL: `/bin/${shell}`, NODE: process.execPath, DPLAB };
  const { stdout } = await dplab("completion", { env });
  return { env, script: `dplab() { "$NODE" "$DPLAB" "$@"; }\n${stdout}` };
}

test.each([
  ...LINES,
  ["dplab count f.cnf --solver = loz", "lozinskii"],
  ["dplab count f", ""],
  ["dplab exp --out ta", ""],
])("in bash, Tab completes %s to %j", async (line, word) => {
  const { env, script } = await setUp("bash");
  const press = `COMP_WORDS=(${line}); COMP_CWORD=${line.split(" ").length - 1}; _dplab_yargs_completions; echo -n "\${COMPREPLY[@]}"`;
  expect(await launch("bash", ["-c", `${script}\n${press}`], { env })).toMatchObject({ stdout: word, stderr: "" });
});

test.skipIf(lacks("zsh", "--version"))("zsh completes the same, and files where we offer nothing", async () => {
  const { env, script } = await setUp("zsh");
  const lines = [...LINES, ["dplab count --solver=loz", "--solver=lozinskii"], ["dplab count fo", "formula.cnf"]];
  // Ctrl-X notes the line as it stands, and clears it.
  const widget = `note() { print -r -- "$BUFFER" >>lines; BUFFER=; }; zle -N note; bindkey -e; bindkey -rp '^X'; bindkey '^X' note`;
  const cwd = scratch({
    "formula.cnf": "",
    ".zshrc": `autoload -Uz compinit && compinit -u\n${script}\n${widget}\nPS1=ready`,
  });
  const typing = `zmodload zsh/zpty; zpty shell zsh -i; zpty -r shell seen '*ready*'
    for line; do zpty -wn shell "$line"$'\\t\\x18'; done
    zpty -w shell exit; zpty -r shell >/dev/null; cat lines`;
  const { stdout } = await launch("zsh", ["-fc", typing, "zsh", ...lines.map(([line]) => line)], {
    cwd,
    env: { ...env, ZDOTDIR: cwd, TERM: "xterm" },
  });
  expect(stdout.trimEnd().split(/ *\n/)).toEqual(lines.map(([line, word]) => line.replace(/\S+$/, word)));
});
