import { lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../testing.ts";
import { readText, writeWhole } from "./io.ts";

test("writing goes through links, even to a file that is not there yet, and keeps permissions", () => {
  const at = (
    (folder) => (name) =>
      join(folder, name)
  )(scratch());
  writeFileSync(at("private"), "old", { mode: 0o600 });
  for (const [link, target] of Object.entries({ a: "b", b: "private", c: "new", loop: "loop" }))
    symlinkSync(target, at(link));
  for (const link of ["a", "c"]) writeWhole(at(link), ["in ", "parts"]);
  expect(["a", "b", "c"].map((link) => lstatSync(at(link)).isSymbolicLink())).toEqual([true, true, true]);
  expect(["private", "new"].map((name) => readFileSync(at(name), "utf8"))).toEqual(["in parts", "in parts"]);
  expect(statSync(at("private")).mode & 0o777).toBe(0o600);
  expect(() => writeWhole(at("loop"), "")).toThrow("too many symbolic links");
});

test("Windows-1252 is not Latin-1", () => {
  const file = join(scratch(), "text");
  writeFileSync(file, Buffer.from("\x96 1\x92234 \x80 \xe9", "latin1"));
  expect(readText(file)).toBe("– 1’234 € é");
});
