// Reading and writing files so that a failure is one clear message, and harms nothing stored.
import * as fs from "node:fs";
import { getSystemErrorMap } from "node:util";
import { gunzipSync } from "node:zlib";
import { InputError } from "../../cnf/errors.ts";

/** An error of the operating system in words; any other error as it is. */
export function explained(error: unknown, action: string): unknown {
  const { errno, syscall } = error as NodeJS.ErrnoException;
  if (errno === undefined || syscall === undefined) return error;
  return new InputError(`cannot ${action}: ${getSystemErrorMap().get(errno)?.[1] ?? (error as Error).message}`);
}

export function attempt<T>(action: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw explained(error, action);
  }
}

export function makeFolder(folder: string): void {
  attempt(`create ${folder}`, () => fs.mkdirSync(folder, { recursive: true }));
}

/** The file is either replaced whole or left as it was. */
export function writeWhole(file: string, content: string | Uint8Array): void {
  attempt(`write ${file}`, () => {
    // A device or a pipe, such as /dev/stdout, is written to and never replaced.
    if (fs.statSync(file, { throwIfNoEntry: false })?.isFile() === false) return fs.writeFileSync(file, content);
    const draft = `${file}.draft`;
    try {
      fs.writeFileSync(draft, content, { flush: true });
      return fs.renameSync(draft, file);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  });
}

/** UTF-16 with or without its byte-order mark; undefined for the encodings that keep ASCII as it is. */
export function wideEncoding(start: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if ((start[0] === 0xff && start[1] === 0xfe) || (start[0] > 0 && start[1] === 0 && start[3] === 0)) return "utf-16le";
  if ((start[0] === 0xfe && start[1] === 0xff) || (start[0] === 0 && start[2] === 0 && start[1] > 0)) return "utf-16be";
  return undefined;
}

/** A text file in UTF-8 or UTF-16, or failing those in Windows' Western code page, with its lines ending in LF. */
export function readText(file: string | URL): string {
  return decodeText(attempt(`read ${file}`, () => fs.readFileSync(file)));
}

export function readGzippedText(file: string): string {
  const bytes = attempt(`read ${file}`, () => fs.readFileSync(file));
  try {
    return decodeText(gunzipSync(bytes));
  } catch (error) {
    throw new InputError(`${file} is damaged: ${(error as Error).message}`);
  }
}

function decodeText(bytes: Uint8Array): string {
  let text: string;
  try {
    text = new TextDecoder(wideEncoding(bytes) ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder("windows-1252").decode(bytes);
  }
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

export function readJson(file: string): unknown {
  const text = readText(file);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${file} is damaged: ${(error as Error).message}`);
  }
}

export function writeJson(file: string, value: unknown): void {
  writeWhole(file, `${JSON.stringify(value, undefined, 1)}\n`);
}
