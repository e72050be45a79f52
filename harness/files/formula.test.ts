import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { formatDimacs } from "../../cnf/dimacs/writer.ts";
import { problemType } from "../../cnf/problem.ts";
import { outside } from "../../cnf/testing.ts";
import { make, run } from "../../solvers/testing.ts";
import { readRecords } from "../storing/csv.ts";
import { lacks, scratch } from "../testing.ts";
import { readDimacsFile } from "./formula.ts";

const TEXT = "c Hernández\np cnf 3 2\n1 -2 0\n3 0\n";
const read = (content, maxBytes?) => readDimacsFile(join(scratch({ "f.cnf": content }), "f.cnf"), {}, maxBytes);

test.each(
  Object.entries({
    "a byte-order mark": `\ufeff${TEXT}`,
    "UTF-16": Buffer.from(`\ufeff${TEXT}`, "utf16le"),
    "UTF-16 without a mark": Buffer.from(TEXT, "utf16le"),
    "big-endian UTF-16": Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16(),
    "any bytes in a comment": Buffer.from(`c \xff\x00\x80\xfe\n${TEXT}`, "latin1"),
    gzip: gzipSync(TEXT),
    "gzipped UTF-16": gzipSync(Buffer.from(`\ufeff${TEXT}`, "utf16le")),
  }),
)("reads %s as the clean file", async (_, content) => {
  expect((await read(content)).formula).toEqual({ variables: 3, clauses: [[1, -2], [3]] });
});

test("refuses other compressions, cut-off gzip, and what is too large once unpacked", async () => {
  await expect(read(Buffer.from("28b52ffd00000000", "hex"))).rejects.toThrow("unpack it with zstd -dc");
  await expect(read(gzipSync(TEXT).subarray(0, -6))).rejects.toThrow("damaged or cut off");
  await expect(read(gzipSync(TEXT + " ".repeat(1e6)), 5000)).rejects.toThrow("past the limit of 5000 bytes");
  await expect(readDimacsFile(scratch())).rejects.toThrow(/cannot read .*directory/);
});

for (const kind of ["cases", "benchmarks"]) {
  const { file: folder, absent } = outside(`cnf/${kind}`);
  test.skipIf(absent)(`the public ${kind} come out as expected`, async () => {
    for (const { file, models, satisfiable } of readRecords(join(folder, "EXPECTED.csv"))) {
      const reading = readDimacsFile(join(folder, file));
      // The list dates from when weighted and projected files were refused.
      if (/^(ganak-|mccomp2021-example-pmc)/.test(file)) expect(problemType((await reading).formula)).not.toBe("mc");
      else if (models === "error") await expect(reading).rejects.toThrow(new RegExp(`${file}:\\d+: `));
      else expect(String(run("auto", (await reading).formula).models), file).toBe(models);
      if (!satisfiable) continue;
      const { formula } = await readDimacsFile(join(folder, file), { anyProblem: true });
      expect(String(run("backjumping", formula).satisfiable), file).toBe(satisfiable);
    }
  });
}

for (const program of ["xz", "bzip2"]) {
  test.skipIf(lacks(program, "--help"))(`${program} is read, joined files too, within the same limit`, async () => {
    const pack = (input) => execFileSync(program, ["-c"], { input, maxBuffer: 2 ** 26 });
    const formula = make("uniform", { n: 5000, m: 30_000 });
    const text = formatDimacs(formula);
    expect(formatDimacs((await read(pack(text))).formula)).toBe(text);
    expect(formatDimacs((await read(Buffer.concat([pack(text.slice(0, 999)), pack(text.slice(999))]))).formula)).toBe(
      text,
    );
    await expect(read(pack(text).subarray(0, -30))).rejects.toThrow(`the ${program} data is damaged or cut off`);
    await expect(read(pack(TEXT + " ".repeat(3e6)), 5000)).rejects.toThrow("past the limit of 5000 bytes");
    await expect(read(pack(`junk ${text}`))).rejects.toThrow("not a DIMACS formula");
    for (const zeros of [0, 4, 512, 10_240])
      expect((await read(Buffer.concat([pack(TEXT), Buffer.alloc(zeros)]))).formula.variables).toBe(3);
  });
}

test
  .skipIf(lacks("xz", "--help"))
  .each(["--check=sha256", "--x86 --lzma2", "--lzma2=dict=96MiB,mf=hc3", "--check=none", "-T2 --block-size=9"])(
  "a sound file from xz %s is read, or called unsupported",
  async (flags) => {
    const packed = execFileSync("xz", ["-c", ...flags.split(" ")], { input: TEXT });
    const outcome = await read(packed).then(({ formula }) => `${formula.variables} variables`, String);
    expect(outcome).toMatch(/^3 variables$|is not supported, as it needs .*; pipe it in: xz -dc/);
  },
);

const wild = outside("cnf/wild");
test.skipIf(wild.absent)("files as other tools write them come out as expected", async () => {
  for (const { file, type, answer, warns } of readRecords(join(wild.file, "EXPECTED.csv"))) {
    const warnings = [];
    const reading = readDimacsFile(join(wild.file, file), { warn: (text) => warnings.push(text) });
    if (answer === "error") await expect(reading).rejects.toThrow("resembles");
    else {
      const { formula } = await reading;
      const { models, weight } = run("auto", formula);
      expect([problemType(formula), Number(models ?? weight), warnings.length], file).toEqual([
        type,
        Number(answer),
        warns ? 1 : 0,
      ]);
    }
  }
});
