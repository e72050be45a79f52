import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../testing.ts";
import { LONGEST_TRANSCRIPT, replay, Transcript } from "./transcript.ts";

const RUN = { code: 10, signal: null, seconds: 1.5, megabytes: 3 };

function replayed(lines, damage = (bytes) => bytes) {
  const transcript = new Transcript();
  for (const [line, stream] of lines) transcript.add(line, stream);
  const file = join(scratch({ kept: damage(transcript.pack(RUN)) }), "kept");
  const seen = [];
  return { run: replay(file, (...line) => seen.push(line)), seen, tail: transcript.tail };
}

test("each line comes back on its stream, even one that looks like our marks", () => {
  const lines = ["s SAT", "", "2> é", "1> 2> x", "a 2> b"].flatMap((line) => [
    [line, "stdout"],
    [line, "stderr"],
  ]);
  expect(replayed(lines)).toMatchObject({ run: RUN, seen: lines });
});

test("one that is too long keeps its end, but like a torn one is not read again", () => {
  const long = [...Array(25).fill(["x".repeat(LONGEST_TRANSCRIPT / 10), "stdout"]), ["last words", "stdout"]];
  expect(replayed(long)).toEqual({ run: undefined, seen: [], tail: expect.stringMatching(/^x{7988}\nlast words\n$/) });
  expect(replayed([["s SAT", "stdout"]], (bytes) => bytes.subarray(0, -9))).toMatchObject({ run: undefined, seen: [] });
});
