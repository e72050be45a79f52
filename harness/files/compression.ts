// Unpacks gzip, xz and bzip2, which it tells by their first bytes and not by a file's name.

import { pipeline, Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { createGunzip } from "node:zlib";
import { InputError } from "../../cnf/errors.ts";

export type Chunks = AsyncIterable<Buffer>;

/** Compressions that are not read, with the command that undoes each. */
const FOREIGN: [RegExp, string, string][] = [
  [/^5d0000/, "lzma", "xz -dc"],
  [/^28b52ffd/, "zstd", "zstd -dc"],
  [/^04224d18/, "lz4", "lz4 -dc"],
  [/^504b0304/, "zip", "unzip -p"],
  [/^377abcaf/, "7z", "7z e -so"],
  [/^1f9d/, "compress", "uncompress -c"],
];
const XZ_START = Buffer.from("fd377a585a00", "hex");

/** The first bytes of a stream, however it is cut into chunks, and the whole stream again. */
export async function peek(chunks: Chunks): Promise<[Buffer, Chunks]> {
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

function gunzip(chunks: Chunks): Chunks {
  return pipeline(Readable.from(chunks), createGunzip({ chunkSize: 2 ** 18 }), () => {});
}

/** Files joined with `cat` are one valid xz file, but the library stops after the first. Each ends in "YZ" and zeros. */
function xzStreams(bytes: Buffer): Buffer[] {
  const starts = [0];
  for (let at = bytes.indexOf(XZ_START, 1); at > 0; at = bytes.indexOf(XZ_START, at + 1)) {
    let end = at;
    while (bytes[end - 1] === 0) end--;
    if (bytes.toString("latin1", end - 2, end) === "YZ") starts.push(at);
  }
  return starts.map((start, i) => bytes.subarray(start, starts[i + 1]));
}

async function* unxz(chunks: Chunks): Chunks {
  const { default: xz } = await import("xz-decompress");
  for (const stream of xzStreams(await buffer(chunks))) {
    const unpacked = new xz.XzReadableStream(new Blob([new Uint8Array(stream)]).stream());
    for await (const chunk of unpacked as unknown as AsyncIterable<Uint8Array>) yield Buffer.from(chunk);
  }
}

/** The library unpacks all that it has in one go, so it is stopped from inside once it passes the limit. */
async function* bunzip2(chunks: Chunks, maxBytes: number): Chunks {
  const { default: unbzip2 } = await import("unbzip2-stream");
  const ready: Buffer[] = [];
  let bytes = 0;
  let fault: unknown;
  const stream = unbzip2();
  stream.on("error", (error: unknown) => {
    fault ??= error;
  });
  stream.on("data", (chunk: Buffer) => {
    ready.push(chunk);
    bytes += chunk.length;
    if (bytes > maxBytes) throw new RangeError("too large");
  });
  for await (const chunk of chunks) {
    stream.write(chunk);
    yield* ready.splice(0);
    if (fault) throw fault;
  }
  stream.end();
  yield* ready;
  if (fault) throw fault;
}

const FORMATS: [RegExp, string, (chunks: Chunks, maxBytes: number) => Chunks][] = [
  [/^1f8b/, "gzip", gunzip],
  [/^fd377a585a/, "xz", unxz],
  [/^425a68/, "bzip2", bunzip2],
];

/** The bytes of a file as they were before any compression. More than `maxBytes` may come, but not much more. */
export async function* unpacked(source: Chunks, name: string, maxBytes: number): Chunks {
  const [start, chunks] = await peek(source);
  const magic = start.toString("hex", 0, 8);
  const foreign = FOREIGN.find(([pattern]) => pattern.test(magic));
  if (foreign)
    throw new InputError(
      `${name}:1: compressed with ${foreign[1]}, and only gzip, xz and bzip2 are read; unpack it with ${foreign[2]}`,
    );
  const [, format, unpack] = FORMATS.find(([pattern]) => pattern.test(magic)) ?? [];
  try {
    yield* unpack ? unpack(chunks, maxBytes) : chunks;
  } catch (error) {
    if (!unpack || (error as NodeJS.ErrnoException).syscall) throw error;
    throw new InputError(`${name}: the ${format} data is damaged or cut off (${(error as Error).message})`);
  }
}
