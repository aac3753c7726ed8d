import { isUtf8 } from "node:buffer";
import { InputError } from "../../model/errors.js";
import { readBytes } from "../files/bytes.js";

const CHUNK_BYTES = 1 << 20;

/** The text of a file, or of standard input for "-", with LF line ends. Messages leave the name to the caller. */
export function readText(path: string, maxBytes: number): string {
  return textOf(readBytes(path, maxBytes));
}

export function textOf(bytes: Buffer): string {
  const text = decode(bytes);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what tells binary data from text
  if (/[\x00-\x08]/.test(text)) {
    throw new InputError("this is binary data, such as a workbook or an archive; save it as plain text or CSV");
  }
  // Files joined with `cat` keep a byte-order mark each, and DOS tools end theirs with Ctrl-Z.
  return text.replace(/\r\n?/g, "\n").replaceAll("\ufeff", "").replaceAll("\x1a", "");
}

/** The same text in an encoding in which separators, digits and line ends are single bytes. */
export function withoutUtf16(bytes: Buffer): Buffer {
  const encoding = wideEncoding(bytes);
  if (!encoding) return bytes;
  const decoder = new TextDecoder(encoding);
  const chunks: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    chunks.push(Buffer.from(decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true })));
  }
  return Buffer.concat(chunks);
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
  if (!start.includes(0)) return undefined;
  const mostlyZero = (parity: number): boolean =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length > start.length / 4;
  if (mostlyZero(1)) return "utf-16le";
  return mostlyZero(0) ? "utf-16be" : undefined;
}
