import { closeSync, fstatSync, openSync, readSync } from "node:fs";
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
  let descriptor = STANDARD_INPUT;
  try {
    if (path !== "-") descriptor = openSync(path, "r");
    return readToEnd(descriptor, maxBytes);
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
