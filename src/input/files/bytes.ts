import { closeSync, existsSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { InputError } from "../../model/errors.js";
import { brief } from "../../model/values/quantity.js";

const STANDARD_INPUT = 0;
const CHUNK_BYTES = 1 << 16;

const FAILURES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file; check the name and the current folder",
  ENOTDIR: "there is no such file; check the folders in its path",
  EISDIR: "this is a folder; name a file in it",
  EACCES: "permission to read it is denied; change its permissions or use a copy",
};

/** The bytes of a file, or of standard input for "-". Messages leave the name to the caller. */
export function readBytes(path: string, maxBytes: number): Buffer {
  return withFile(path, (descriptor) => readToEnd(descriptor, maxBytes));
}

/** Bytes that are read in parts, since they may be too many to hold. */
export interface ByteSource {
  readonly size: number;
  read(start: number, length: number): Buffer;
}

export function sourceOf(bytes: Buffer): ByteSource {
  return { size: bytes.length, read: (start, length) => bytes.subarray(start, start + length) };
}

/** Undefined for all but an ordinary file. */
export function fileSize(path: string): number | undefined {
  const stats = path !== "-" && existsSync(path) ? statSync(path) : undefined;
  return stats?.isFile() ? stats.size : undefined;
}

/** Undefined for all but an ordinary file. */
export function fileSource(path: string): ByteSource | undefined {
  const size = fileSize(path);
  const read = (start: number, length: number): Buffer => {
    const bytes = Buffer.allocUnsafe(length);
    if (withFile(path, (descriptor) => readSync(descriptor, bytes, 0, length, start)) === length) return bytes;
    throw new InputError("it became shorter while it was read; use a copy");
  };
  return size === undefined ? undefined : { size, read };
}

function withFile<T>(path: string, use: (descriptor: number) => T): T {
  let descriptor = STANDARD_INPUT;
  try {
    if (path !== "-") descriptor = openSync(path, "r");
    return use(descriptor);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code
      ? new InputError(FAILURES[code] ?? `it cannot be read (${code}); check that it is an ordinary file`)
      : error;
  } finally {
    if (descriptor !== STANDARD_INPUT) closeSync(descriptor);
  }
}

/** Counts as it reads, since a pipe or a device does not know its size. */
function readToEnd(descriptor: number, maxBytes: number): Buffer {
  const stats = fstatSync(descriptor);
  const size = stats.isFile() ? stats.size : 0;
  let bytes = Buffer.allocUnsafe(size > maxBytes ? 0 : size + CHUNK_BYTES);
  for (let total = 0; Math.max(size, total) <= maxBytes; ) {
    if (total === bytes.length) bytes = Buffer.concat([bytes], Math.min(2 * total, maxBytes + 1));
    const length = readWhenReady(descriptor, bytes.subarray(total));
    if (length === 0) return bytes.subarray(0, total);
    total += length;
  }
  throw new InputError(
    `it is larger than ${brief(maxBytes / 1e6, 3)} MB; check that it is the right file, or split it`,
  );
}

/** A pipe that the writer has left non-blocking fails with EAGAIN instead of waiting, and on Windows ends with EOF. */
function readWhenReady(descriptor: number, into: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, into);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
