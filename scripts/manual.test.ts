// The manual's tables of commands and fields are made from the code; vitest -u renews them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { jsonSchema } from "../experiments/studies/schema.ts";
import { ROOT } from "../harness/testing.ts";
import { COMMANDS } from "./commands/index.ts";

test("the reference has today's commands and study fields", async () => {
  const commands = await Promise.all(Object.values(COMMANDS).map((load) => load()));
  const fields = Object.entries(jsonSchema().properties).filter(([name]) => name !== "$schema");
  expect(fields.filter(([, { description }]) => !description)).toEqual([]);
  const tables = {
    commands: [
      "| Command | What it does |",
      "|---|---|",
      ...commands.map(({ usage, summary }) => `| \`${usage.split(" ")[0]}\` | ${summary} |`),
    ],
    fields: [
      "| Field | Value |",
      "|---|---|",
      ...fields.map(([name, { description }]) => `| \`${name}\` | ${description} |`),
    ],
  };
  const file = join(ROOT, "docs", "reference.md");
  const page = readFileSync(file, "utf8").replace(/<!-- (\w+) -->\n.*?<!-- end -->/gs, (_, name) =>
    [`<!-- ${name} -->`, ...tables[name], "<!-- end -->"].join("\n"),
  );
  await expect(page).toMatchFileSnapshot(file);
});
