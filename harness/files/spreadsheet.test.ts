import { join } from "node:path";
import { expect, test } from "vitest";
import { formatCsv, parseCsv } from "../storing/csv.ts";
import { scratch } from "../testing.ts";
import { readSheet } from "./spreadsheet.ts";

const read = (content, decimal?) =>
  readSheet(join(scratch({ "s.csv": content }), "s.csv"), ["published"], decimal).map((row) =>
    ["p", "published"].map((column) => Number(row.number(column))),
  );

test.each(
  Object.entries({
    plain: "p,published\n0.1,1234.5\n0.2,7\n",
    "semicolons and decimal commas": "p;published\r\n0,1;1.234,5\r\n0,2;7\r\n",
    "a title and empty rows": "My table, second try\n,\n\nP , Published\n0.1,1234.5\n,\n0.2,7\n\n",
    comments: "p,published\n# first, the hard one\n0.1,1234.5\n#easy\n0.2,7\n",
    "quoted thousands": 'p,published\n"0.1","1,234.5"\n0.2,7',
    "UTF-16 with tabs": Buffer.from("\ufeffp\tpublished\n0,1\t1 234,5\n0,2\t7\n", "utf16le"),
    "a sep line and a mark": "\ufeffsep=;\np;published;note\n0.1;1.2345E+03;é\n0.2;7;\n",
  }),
)("reads %s", (_, content) =>
  expect(read(content)).toEqual([
    [0.1, 1234.5],
    [0.2, 7],
  ]),
);

test("a number that could be read two ways is refused, unless the mark is given", () => {
  const content = "p;published\n1;1.234\n";
  expect(() => read(content)).toThrow(/s.csv:2: .*compare.decimal/);
  expect([read(content, "."), read(content, ",")]).toEqual([[[1, 1.234]], [[1, 1234]]]);
});

test.each([
  ["p,published\n1,many\n", 's.csv:2: "many" is not a number'],
  ["p,published\n1,2,5\n", "beyond the header's last column"],
  ["p,published\n#DIV/0!,2\n", 's.csv:2: "#DIV/0!" is not a number'],
  ["p,published\n####,2\n", 's.csv:2: "####" is not a number'],
  ["p,q\n1,2\n", "no header row"],
])("refuses %j", (content, message) => expect(() => read(content)).toThrow(message));

test("text in our own CSV is no formula to a spreadsheet, and reads back as it was", () => {
  const row = ["=1+1", "@a", "-b", "'=c", 'a,"b"'];
  expect(formatCsv([[...row, -1]])).toBe(`'=1+1,'@a,'-b,''=c,"a,""b""",-1\n`);
  expect(parseCsv(formatCsv([row]), "")).toEqual([row]);
});
