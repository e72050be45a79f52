// Gets a DIMACS file's bytes to the reader: from a file or standard input, through gzip and out of UTF-16.
import { createReadStream, statSync } from "node:fs";
import { pipeline, Readable } from "node:stream";
import { getHeapStatistics } from "node:v8";
import { createGunzip } from "node:zlib";
import { type DimacsFile, DimacsReader, type ReadOptions } from "../../cnf/dimacs/reader.ts";
import { InputError } from "../../cnf/errors.ts";
import { quote } from "../external/shell.ts";
import { explained, wideEncoding } from "./io.ts";

/** After decompression. */
export const MAX_FILE_BYTES: number = 2 ** 30;
/** The share of the heap that a formula may take; the rest is for solving it. */
const HEAP_SHARE = 0.7;

type Chunks = AsyncIterable<Buffer>;

/** Other compressions, by their first bytes, with the command that undoes each. */
const FOREIGN: [RegExp, string, string][] = [
  [/^425a68/, "bzip2", "bzip2 -dc"],
  [/^fd377a585a/, "xz", "xz -dc"],
  [/^5d0000/, "lzma", "xz -dc"],
  [/^28b52ffd/, "zstd", "zstd -dc"],
  [/^04224d18/, "lz4", "lz4 -dc"],
  [/^504b0304/, "zip", "unzip -p"],
  [/^377abcaf/, "7z", "7z e -so"],
  [/^1f9d/, "compress", "uncompress -c"],
];

/** The first bytes of a stream, however it is cut into chunks, and the whole stream again. */
async function peek(chunks: Chunks): Promise<[Buffer, Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  let start: Buffer = Buffer.alloc(0);
  while (start.length < 8) {
    const next = await iterator.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  async function* whole(): Chunks {
    try {
      yield start;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return [start, whole()];
}

async function read(source: Chunks, name: string, options: ReadOptions, maxBytes: number): Promise<DimacsFile> {
  let [start, chunks] = await peek(source);
  if (start[0] === 0x1f && start[1] === 0x8b) {
    [start, chunks] = await peek(pipeline(Readable.from(chunks), createGunzip({ chunkSize: 2 ** 18 }), () => {}));
  }
  const foreign = FOREIGN.find(([magic]) => magic.test(start.toString("hex", 0, 8)));
  if (foreign) {
    const [, format, command] = foreign;
    throw new InputError(
      `${name}:1: compressed with ${format}, and only gzip is read; pipe it in: ${command} ${quote(name)} | dplab COMMAND -`,
    );
  }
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
  options: ReadOptions = {},
  maxBytes: number = MAX_FILE_BYTES,
): Promise<DimacsFile> {
  const name = file === "-" ? "stdin" : file;
  try {
    if (file !== "-" && statSync(file).size > maxBytes) throw tooLarge(name, maxBytes);
    return await read(
      file === "-" ? process.stdin : createReadStream(file, { highWaterMark: 2 ** 18 }),
      name,
      options,
      maxBytes,
    );
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith?.("Z_")) throw explained(error, `read ${name}`);
    throw new InputError(`${name}: the gzip data is damaged or cut off (${(error as Error).message})`);
  }
}
