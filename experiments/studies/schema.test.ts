import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { ROOT } from "../../harness/testing.ts";
import { checkStudy, jsonSchema } from "./schema.ts";
import { parseYaml } from "./source.ts";

const validate = new Ajv({ strict: false }).compile(JSON.parse(JSON.stringify(jsonSchema())));

test("the shipped JSON Schema is the one that the fields give; vitest -u renews it", () =>
  expect(`${JSON.stringify(jsonSchema(), undefined, 1)}\n`).toMatchFileSnapshot(join(ROOT, "study.schema.json")));

const examples = readdirSync(join(ROOT, "examples"), { recursive: true }).filter((name) => name.endsWith(".yaml"));

test.each(examples)("an editor takes %s", (name) =>
  expect(validate(parseYaml(readFileSync(join(ROOT, "examples", name), "utf8"))), JSON.stringify(validate.errors)).toBe(
    true,
  ),
);

test.each([
  { instance: 3 },
  { instances: "many" },
  { solvers: [{ solvr: "cdp" }] },
  { figure: { type: "pie" } },
  { figure: [{ colour: "red" }] },
  { fits: [{ name: "a", type: "power", metric: "calls" }] },
  { claims: [{ text: "a", of: "b", between: [1] }] },
  { style: { font: "comic" } },
])("both the editor and dplab refuse %j", (study) => {
  expect(validate(study)).toBe(false);
  expect(() => checkStudy(study)).toThrow();
});

test("an empty field and a Markdown fence are read, and a quoted count is named as the cause", () => {
  const clean = "generator: uniform\ninstances: 20\n";
  for (const source of [`title:\n${clean}`, `\`\`\`yaml\n${clean}\`\`\`\n`, `\`\`\`\r\n${clean}\`\`\`\r\n`])
    expect(checkStudy(parseYaml(source))).toEqual(checkStudy(parseYaml(clean)));
  expect(() => checkStudy(parseYaml('instances: "20"'))).toThrow('"20" is text, so write it without the quotes');
});
