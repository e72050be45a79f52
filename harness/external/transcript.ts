// What a program printed and how it ended, kept so that it can be read again with other patterns.
//
// The file is gzipped text. Its first line is JSON, with the ending. Then come the program's lines in the order in which
// they came, with "2> " before those of standard error, and "1> " before any other that could be mistaken for one.
import { readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import type { ProgramRun, Stream } from "./program.ts";

/** In characters. Of a longer output only the end is kept, and it cannot be read again. */
export const LONGEST_TRANSCRIPT: number = 10_000_000;
/** For a person to read. */
const TAIL = 8000;
const MARK = /^[12]> /;

export class Transcript {
  private text: string = "";
  private length: number = 0;

  add(line: string, stream: Stream): void {
    const mark = stream === "stderr" ? "2> " : MARK.test(line) ? "1> " : "";
    const marked = `${mark}${line}\n`;
    this.text += marked;
    this.length += marked.length;
    if (this.text.length > 2 * LONGEST_TRANSCRIPT) this.text = this.text.slice(-LONGEST_TRANSCRIPT);
  }

  get tail(): string {
    return this.text.slice(-TAIL);
  }

  pack(run: ProgramRun): Uint8Array {
    const header = JSON.stringify({ ...run, whole: this.length <= LONGEST_TRANSCRIPT });
    return gzipSync(`${header}\n${this.text.slice(-LONGEST_TRANSCRIPT)}`);
  }
}

/** Hands over the lines of a file from `pack`. Undefined, with no line handed over, if it is gone, damaged or not whole. */
export function replay(file: string, read: (line: string, stream: Stream) => void): ProgramRun | undefined {
  let lines: string[];
  let header: ProgramRun & { whole?: boolean };
  try {
    lines = gunzipSync(readFileSync(file)).toString().split("\n");
    header = JSON.parse(lines[0]);
  } catch {
    return undefined;
  }
  const { whole, ...run } = header;
  if (!whole) return undefined;
  for (const line of lines.slice(1, -1)) read(line.replace(MARK, ""), line.startsWith("2> ") ? "stderr" : "stdout");
  return run;
}
