import { isUtf8 } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";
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

/** The text of a file, or of standard input for "-", with LF line ends. Messages leave the name to the caller. */
export function readText(path: string, maxBytes: number): string {
  const text = decode(readBytes(path, maxBytes));
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what tells binary data from text
  if (/[\x00-\x08]/.test(text)) {
    throw new InputError("this is binary data, such as a workbook or an archive; save it as plain text or CSV");
  }
  // Files joined with `cat` keep a byte-order mark each, and DOS tools end theirs with Ctrl-Z.
  return text.replace(/\r\n?/g, "\n").replaceAll("\ufeff", "").replaceAll("\x1a", "");
}

function readBytes(path: string, maxBytes: number): Buffer {
  let descriptor = STANDARD_INPUT;
  try {
    if (path !== "-") descriptor = openSync(path, "r");
    return readToEnd(descriptor, maxBytes);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code ? new InputError(FAILURES[code] ?? `it cannot be read (${code}); check that it is a text file`) : error;
  } finally {
    if (descriptor !== STANDARD_INPUT) closeSync(descriptor);
  }
}

/** Counts as it reads, since a pipe or a device does not know its size. */
function readToEnd(descriptor: number, maxBytes: number): Buffer {
  const scratch = Buffer.allocUnsafe(CHUNK_BYTES);
  const chunks: Buffer[] = [];
  for (let total = 0; total <= maxBytes; ) {
    const length = readWhenReady(descriptor, scratch);
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(scratch.subarray(0, length)));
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

function decode(bytes: Buffer): string {
  const encoding = wideEncoding(bytes);
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString("latin1").replace(/[\x80-\xff]+/g, (run) => decodeRun(Buffer.from(run, "latin1")));
}

/** Western text has its accents in ones and twos. A longer run is in some other code page, and is marked as unknown. */
function decodeRun(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  // Without `stream`, some releases of Node decode this code page as Latin-1 and lose its dashes and quotes.
  return bytes.length > 2 ? "\ufffd" : new TextDecoder("windows-1252").decode(bytes, { stream: true });
}

/** UTF-16 shows in its byte-order mark, or else in the zero byte beside every ASCII character. */
function wideEncoding(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 2000);
  const mostlyZero = (parity: number): boolean =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length > start.length / 4;
  if (mostlyZero(1)) return "utf-16le";
  return mostlyZero(0) ? "utf-16be" : undefined;
}
