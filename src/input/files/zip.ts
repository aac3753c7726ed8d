import { crc32 } from "node:zlib";
import { InputError } from "../../model/errors.js";
import { damaged, sliceOf, type Unpacker } from "./unpacker.js";

// The layout is that of PKWARE's APPNOTE. The synchronous zip libraries neither bound what they unpack nor check its CRC.
const END_OF_DIRECTORY = Buffer.from("PK\x05\x06", "latin1");
const DIRECTORY_ENTRY = 0x02014b50;
const ZIP64_LOCATOR = { signature: 0x07064b50, length: 20 };
const ZIP64_FIELD = 1;
/** Stands in a 32-bit field whose value is in the Zip64 field. */
const SEE_ZIP64 = 0xffffffff;
const METHODS = { stored: 0, deflated: 8 };

/** The members of an archive by name. Each is unpacked when it is called for. */
export type Archive = Map<string, () => Buffer>;

export function readZip(bytes: Buffer, unpacker: Unpacker): Archive {
  const { entries, start } = directoryOf(bytes);
  const archive: Archive = new Map();
  for (let left = entries, at = start; left > 0; left--) {
    const entry = sliceOf(bytes, at, 46);
    if (entry.readUInt32LE(0) !== DIRECTORY_ENTRY) throw damaged("its list of contents is broken");
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) => entry.readUInt16LE(field));
    const name = sliceOf(bytes, at + entry.length, nameLength).toString();
    const extra = sliceOf(bytes, at + entry.length + nameLength, extraLength);
    archive.set(name.replaceAll("\\", "/"), () => readMember(bytes, entry, extra, unpacker));
    at += entry.length + nameLength + extraLength + commentLength;
  }
  return archive;
}

/** With Zip64, a locator stands before the closing record and points to a wider one. */
function directoryOf(bytes: Buffer): { entries: number; start: number } {
  const at = bytes.lastIndexOf(END_OF_DIRECTORY);
  const end = sliceOf(bytes, at, 22);
  const locator = at - ZIP64_LOCATOR.length;
  if (locator < 0 || bytes.readUInt32LE(locator) !== ZIP64_LOCATOR.signature) {
    return { entries: end.readUInt16LE(10), start: end.readUInt32LE(16) };
  }
  const wide = sliceOf(bytes, Number(bytes.readBigUInt64LE(locator + 8)), 56);
  return { entries: Number(wide.readBigUInt64LE(32)), start: Number(wide.readBigUInt64LE(48)) };
}

function readMember(bytes: Buffer, entry: Buffer, extra: Buffer, unpacker: Unpacker): Buffer {
  const [encrypted, method] = [entry.readUInt16LE(8) & 1, entry.readUInt16LE(10)];
  if (encrypted || !Object.values(METHODS).includes(method)) {
    throw new InputError("it has a password or an unusual compression; save it again without them");
  }
  const wide = zip64Values(extra);
  const [, packedSize, offset] = [24, 20, 42]
    .map((field) => entry.readUInt32LE(field))
    .map((value) => (value === SEE_ZIP64 ? (wide.shift() ?? value) : value));
  const local = sliceOf(bytes, offset, 30);
  const packed = sliceOf(bytes, offset + local.length + local.readUInt16LE(26) + local.readUInt16LE(28), packedSize);
  const member = method === METHODS.stored ? unpacker.count(packed) : unpacker.unpack("inflateRawSync", packed);
  if (crc32(member) !== entry.readUInt32LE(16)) throw damaged("a checksum is wrong");
  return member;
}

function zip64Values(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== ZIP64_FIELD) continue;
    const field = sliceOf(extra, at + 4, extra.readUInt16LE(at + 2));
    return Array.from({ length: field.length >> 3 }, (_, i) => Number(field.readBigUInt64LE(8 * i)));
  }
  return [];
}
