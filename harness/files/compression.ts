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

/** The data may well be sound, but need what our decoder lacks. */
class Unsupported extends Error {}

/** By the code of XZ Embedded, which the library is built from. Damage can give the last of them too. */
const XZ_LACKS: Record<string, string> = {
  2: "a check other than CRC32 or CRC64",
  3: "more memory than our decoder has",
  4: "a dictionary over 64 MiB",
  6: "a filter or a check that our decoder lacks",
};

function lengthWithoutZeros(bytes: Buffer): number {
  return bytes.findLastIndex((byte) => byte !== 0) + 1;
}

/** Files joined with `cat` are one valid xz file, but the library stops after the first. Each ends in "YZ" and zeros. */
function xzStreams(bytes: Buffer): Buffer[] {
  const starts = [0];
  for (let at = bytes.indexOf(XZ_START, 1); at > 0; at = bytes.indexOf(XZ_START, at + 1)) {
    const end = lengthWithoutZeros(bytes.subarray(0, at));
    if (bytes.toString("latin1", end - 2, end) === "YZ") starts.push(at);
  }
  return starts.map((start, i) => bytes.subarray(start, lengthWithoutZeros(bytes.subarray(0, starts[i + 1]))));
}

async function* unxz(chunks: Chunks): Chunks {
  const { default: xz } = await import("xz-decompress");
  for (const stream of xzStreams(await buffer(chunks))) {
    const unpacked = new xz.XzReadableStream(new Blob([new Uint8Array(stream)]).stream());
    try {
      for await (const chunk of unpacked as unknown as AsyncIterable<Uint8Array>) yield Buffer.from(chunk);
    } catch (error) {
      const { message } = error as Error;
      const lack = message.includes("WebAssembly")
        ? "WebAssembly, which Node cannot start here"
        : XZ_LACKS[/error code (\d+)/.exec(message)?.[1] ?? ""];
      throw lack ? new Unsupported(lack) : error;
    }
  }
}

/** A bzip2 stream ends in this mark, a checksum of 32 bits, and up to 7 bits to fill the byte. */
const BZIP2_END = 0x177245385090n;

/** Without the zeros with which a tape or an archiver has filled it up. Its own last bytes may be zeros too. */
function unpadded(bytes: Buffer): Buffer {
  const least = Math.max(11, lengthWithoutZeros(bytes));
  for (let end = least; end <= Math.min(least + 6, bytes.length); end++) {
    const tail = BigInt(`0x${bytes.toString("hex", end - 11, end)}`);
    for (let fill = 0n; fill < 8n; fill++)
      if (BigInt.asUintN(48, tail >> (32n + fill)) === BZIP2_END) return bytes.subarray(0, end);
  }
  return bytes;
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
  const packed = unpadded(await buffer(chunks));
  for (let at = 0; at < packed.length; at += 2 ** 18) {
    stream.write(packed.subarray(at, at + 2 ** 18));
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
    if (error instanceof Unsupported)
      throw new InputError(
        `${name}: this xz file is not supported, as it needs ${error.message}; pipe it in: xz -dc FILE | dplab count -`,
      );
    throw new InputError(`${name}: the ${format} data is damaged or cut off (${(error as Error).message})`);
  }
}
