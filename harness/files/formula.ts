// Gets a DIMACS file's bytes to the reader: from a file or standard input, unpacked and out of UTF-16.

import { createReadStream, statSync } from "node:fs";
import { getHeapStatistics } from "node:v8";
import type { ReaderOptions } from "../../cnf/dimacs/reader.ts";
import { type DimacsFile, DimacsReader } from "../../cnf/dimacs/reader.ts";
import { InputError } from "../../cnf/errors.ts";
import type { Chunks } from "./compression.ts";
import { peek, unpacked } from "./compression.ts";
import { explained, wideEncoding } from "./io.ts";

/** After decompression. */
export const MAX_FILE_BYTES: number = 2 ** 30;
/** The share of the heap that a formula may take; the rest is for solving it. */
const HEAP_SHARE = 0.7;

async function read(source: Chunks, name: string, options: ReaderOptions, maxBytes: number): Promise<DimacsFile> {
  const [start, chunks] = await peek(unpacked(source, name, maxBytes));
  const encoding = wideEncoding(start);
  const decoder = encoding && new TextDecoder(encoding);
  const reader = new DimacsReader({ name, ...options }, HEAP_SHARE * getHeapStatistics().heap_size_limit);
  let skip = start.toString("hex", 0, 3) === "efbbbf" ? 3 : 0;
  let bytes = 0;
  for await (const chunk of chunks) {
    bytes += chunk.length;
    if (bytes > maxBytes) throw tooLarge(name, maxBytes);
    reader.push(decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk.subarray(skip));
    skip = 0;
  }
  return reader.end();
}

function tooLarge(name: string, maxBytes: number): InputError {
  return new InputError(`${name}: past the limit of ${maxBytes} bytes after decompression`);
}

/** Reads a file, or standard input for "-". */
export async function readDimacsFile(
  file: string,
  options: ReaderOptions = {},
  maxBytes: number = MAX_FILE_BYTES,
): Promise<DimacsFile> {
  const name = options.name ?? (file === "-" ? "stdin" : file);
  try {
    if (file !== "-" && statSync(file).size > maxBytes) throw tooLarge(name, maxBytes);
    return await read(
      file === "-" ? process.stdin : createReadStream(file, { highWaterMark: 2 ** 18 }),
      name,
      options,
      maxBytes,
    );
  } catch (error) {
    throw explained(error, `read ${name}`);
  }
}
