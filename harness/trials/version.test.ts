import { expect, test } from "vitest";
import { formatVersion, isUnversioned, parseVersion } from "./version.ts";

test.each([
  ["builtin", "g1s12", { generator: "1", ours: 12, code: [] }, false],
  ["builtin", "g1s2-none", { generator: "1", ours: 2, code: ["none"] }, true],
  ["program", "g5c1f09abs12345678-2", { generator: "5c1f09ab", code: ["12345678", "2"] }, false],
  ["plugin", "gnones0a", { generator: "none", code: ["0a"] }, true],
])("the version of a %s solver, %s", (kind, version, parts, isNeverReused) => {
  const job = { solver: { kind }, version };
  expect([parseVersion(job), formatVersion(parts), isUnversioned(job)]).toEqual([parts, version, isNeverReused]);
});
