import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../testing.ts";
import { setVersions } from "./version.ts";
import { WrittenFiles } from "./written-files.ts";

function versionsOf(programs, home) {
  setVersions(programs, home);
  return programs.map(({ version }) => version);
}

test.each([
  [["sh", "a.sh"], "a.sh", true],
  [["awk", "-f", "a.awk"], "a.awk", true],
  [["sh", "no ending"], "no ending", true],
  [["sh", "--config=my settings.ini"], "my settings.ini", true],
  [["sh", "-c", "cat 'rules' <input|sort"], "rules", true],
  [["sh", "-c", "cat 'rules' <input|sort"], "input", true],
  [["sh", "-c", "echo >> log"], "log", false],
  [["sh", "a.sh"], "unnamed.sh", false],
])("for %j, an edit of %s makes a new version: %s", (command, file, isNew) => {
  const home = scratch({ [file]: "1" });
  const [before] = versionsOf([{ command }], home);
  appendFileSync(join(home, file), "2");
  expect(versionsOf([{ command }], home)[0] !== before).toBe(isNew);
});

test("a command that is named again is numbered, unless its limits or its own version differ", () => {
  const [first, ...others] = versionsOf(
    [{}, { limits: { seconds: 1 } }, {}, {}, { revision: "b" }].map((fields) => ({ command: ["sh"], ...fields })),
    scratch(),
  );
  expect(others).toEqual([first, `${first}-2`, `${first}-3`, expect.not.stringContaining(first)]);
});

test("a file that changes during a run leaves the version, until somebody else changes it", () => {
  const home = scratch({ log: "old", rules: "1" });
  const programs = [{ command: ["sh", "rules", "log", "proof"] }];
  const startRun = () => {
    setVersions(programs, home);
    const written = new WrittenFiles(join(home, "written.json"), programs, home);
    written.updateVersions();
    return written;
  };
  const first = startRun();
  expect(first.look()).toEqual([]);
  for (const name of ["log", "proof"]) appendFileSync(join(home, name), "more");
  expect([first.look(), first.look(), first.updateVersions()]).toEqual([["log"], [], true]);
  const { version } = programs[0];
  first.save();
  startRun();
  expect(programs[0].version).toBe(version);
  appendFileSync(join(home, "log"), "by hand");
  startRun();
  expect(programs[0].version).not.toBe(version);
});
