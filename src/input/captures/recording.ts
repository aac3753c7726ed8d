import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError, quote } from "../../model/errors.js";
import { brief } from "../../model/values/quantity.js";
import { type ByteSource, fileSize, fileSource, readBytes, sourceOf } from "../files/bytes.js";
import { type DataFile, readDataFile, refuseUnsupported } from "../files/data-file.js";
import { Unpacker } from "../files/unpacker.js";
import { readText, textOf } from "../text/text.js";
import { readCapture, sampleTypeOf } from "./capture.js";
import { parseMetadata } from "./sigmf.js";

const SIGMF = /\.sigmf-(meta|data)(?:\.gz)?$/i;
const MAX_METADATA_BYTES = 50e6;
const HEAD_BYTES = 4096;
const GZIP = Buffer.of(0x1f, 0x8b, 0x08);
/** The signatures of files whose headers would pass for samples, or some lines of text. */
const NOT_BARE = /^(?:\x93NUMPY|MATLAB |RIFF|PK\cC\cD|(?:[\t -~]*\r?\n){8})/;
const USE_RAW = "for a bare capture give the type of its samples, as in --raw cf32_le, ci16_le or cu8";

/** A file of measurements: a bare capture of the type `raw`, a SigMF recording, or any data file. */
export function readRecording(path: string, maxBytes: number, raw?: string): DataFile {
  if (/\.sigmf(?:\.gz|\.xz|\.zip)?$/i.test(path)) {
    throw new InputError("this is a SigMF archive; unpack it, as with tar -xf, and name the .sigmf-meta file in it");
  }
  if (/\.sigmf-collection$/i.test(path))
    throw new InputError("this lists recordings; name the .sigmf-meta file of one");
  if (raw !== undefined) return readBare(path, maxBytes, raw);
  if (SIGMF.test(path)) return readSigmf(path, maxBytes);
  const source = fileSource(path);
  if (source && source.size > maxBytes) {
    refuseUnsupported(headOf(source));
    throw new InputError(`it is larger than ${brief(maxBytes / 1e6, 3)} MB; split it, or ${USE_RAW}`);
  }
  const file = readDataFile(path, maxBytes);
  if (file.holds !== "text" || !isBinary(file.bytes)) return file;
  throw new InputError(`this is binary data of no known format; save it as CSV, or ${USE_RAW}`);
}

function readBare(path: string, maxBytes: number, raw: string): DataFile {
  const type = sampleTypeOf(raw, "--raw");
  const source = samplesIn(path, maxBytes);
  const head = headOf(source);
  refuseUnsupported(head);
  if (NOT_BARE.test(head.toString("latin1")) || SIGMF.exec(path)?.[1] === "meta") {
    throw new InputError("this is no bare capture, since it has a header or is text; leave out --raw");
  }
  const format = { type, channels: 1, segments: [{ start: 0, headerBytes: 0 }], trailingBytes: 0 };
  return { holds: "variables", variables: readCapture(source, format) };
}

function readSigmf(path: string, maxBytes: number): DataFile {
  const [metaPath, dataPath] = ["meta", "data"].map((part) =>
    SIGMF.exec(path)?.[1].toLowerCase() === part ? path : path.replace(SIGMF, `.sigmf-${part}`),
  );
  if (existsSync(path) && !existsSync(metaPath)) {
    throw new InputError(`its metadata ${quote(basename(metaPath))} is missing; put that beside it, or ${USE_RAW}`);
  }
  const format = parseMetadata(readText(existsSync(path) ? metaPath : path, MAX_METADATA_BYTES));
  const samplesPath = path === metaPath && format.dataset ? join(dirname(path), format.dataset) : dataPath;
  if (fileSize(samplesPath) === undefined) {
    throw new InputError(`its samples are missing; put the file ${quote(basename(samplesPath))} beside it`);
  }
  return { holds: "variables", variables: readCapture(samplesIn(samplesPath, maxBytes), format) };
}

/** A pipe or a compressed file cannot be read in parts, so it is held whole, within the limit. */
function samplesIn(path: string, maxBytes: number): ByteSource {
  const source = fileSource(path) ?? sourceOf(readBytes(path, maxBytes));
  if (headOf(source).indexOf(GZIP) !== 0) return source;
  const packed = fileSize(path) === undefined ? source.read(0, source.size) : readBytes(path, maxBytes);
  return sourceOf(new Unpacker(maxBytes).unpack("gunzipSync", packed));
}

function headOf(source: ByteSource): Buffer {
  return source.read(0, Math.min(source.size, HEAD_BYTES));
}

/** Unsigned bytes gather around 127, which is DEL, and may lack the control characters that tell other binary data. */
function isBinary(bytes: Buffer): boolean {
  try {
    return textOf(bytes.subarray(0, HEAD_BYTES)).split("\x7f").length > 4;
  } catch {
    return true;
  }
}
