import { InputError, quote } from "../../model/errors.js";
import type { Variable } from "../arrays/array.js";
import { readMat } from "../arrays/mat.js";
import { isLevel4, readLevel4 } from "../arrays/mat-level-4.js";
import { NPY_SIGNATURE, readNpy, readNpz } from "../arrays/npy.js";
import { readWorkbook, type Sheet } from "../workbooks/workbook.js";
import { readBytes } from "./bytes.js";
import { Unpacker } from "./unpacker.js";
import { type Archive, readZip } from "./zip.js";

export type DataFile =
  | { readonly holds: "text"; readonly bytes: Buffer }
  | { readonly holds: "sheets"; readonly sheets: readonly Sheet[] }
  | { readonly holds: "variables"; readonly variables: readonly Variable[] };

const HEAD_BYTES = 1024;
const SAVE_AS_LEVEL_5 = "in MATLAB or Octave, load it and then run save('copy.mat', '-v7')";

/** How a file starts, and why it cannot be read. */
const UNSUPPORTED: readonly (readonly [signature: string, message: string])[] = [
  ["MATLAB 7.3", `this is a MAT-file of version 7.3, which is HDF5 and cannot be read; ${SAVE_AS_LEVEL_5}`],
  [
    "\x89HDF\r\n",
    `this is an HDF5 file, which cannot be read; save the readings as .npy or CSV, or ${SAVE_AS_LEVEL_5}`,
  ],
  [
    "\xd0\xcf\x11\xe0",
    "this is an .xls workbook, or one with a password; save it as .xlsx without a password, or as CSV",
  ],
  ["Octave-1-", `this is Octave's own binary format, which cannot be read; ${SAVE_AS_LEVEL_5}`],
  ["\xfd7zXZ", "this is an xz archive; unpack it first"],
  ["7z\xbc\xaf", "this is a 7z archive; unpack it first"],
  ["\x28\xb5\x2f\xfd", "this is a Zstandard archive; unpack it first"],
  ["PAR1\x15", "this is a Parquet file; save the readings as .npy or CSV"],
];

/** Reads text, .xlsx, .mat, .npy and .npz, each also inside .gz. The content tells which, whatever the file's name. */
export function readDataFile(path: string, maxBytes: number): DataFile {
  const stored = readBytes(path, maxBytes);
  const bytes = startsWith(stored, "\x1f\x8b") ? new Unpacker(maxBytes).unpack("gunzipSync", stored) : stored;
  return parseDataFile(bytes, new Unpacker(maxBytes), path);
}

/** Needs only the start of a file. */
export function refuseUnsupported(bytes: Buffer): void {
  const refusal = UNSUPPORTED.find(([signature]) => startsWith(bytes, signature));
  if (refusal) throw new InputError(refusal[1]);
  if (["ustar\x0000", "ustar  \0"].includes(bytes.toString("latin1", 257, 265)))
    throw new InputError("this is a tar archive; unpack it first");
}

export function parseDataFile(bytes: Buffer, unpacker: Unpacker, path = ""): DataFile {
  refuseUnsupported(bytes);
  if (startsWith(bytes, NPY_SIGNATURE)) return { holds: "variables", variables: readNpy(bytes, "") };
  if (startsWith(bytes, "PK\x03\x04")) return fromArchive(readZip(bytes, unpacker));
  if (["\0\x01IM", "\x01\0MI"].includes(bytes.toString("latin1", 124, 128))) {
    return { holds: "variables", variables: readMat(bytes, unpacker) };
  }
  if (isLevel4(bytes)) return { holds: "variables", variables: readLevel4(bytes) };
  if (/\.mat(?:\.gz)?$/i.test(path) && (bytes.includes(0) || startsWith(bytes, "MATLAB"))) {
    throw new InputError(`this is no MAT-file of level 4 or 5, and may be damaged; ${SAVE_AS_LEVEL_5}`);
  }
  return fromText(bytes);
}

function startsWith(bytes: Buffer, signature: string): boolean {
  return bytes.toString("latin1", 0, signature.length) === signature;
}

function fromText(bytes: Buffer): DataFile {
  // Octave's own format has its names and sizes in comments, so only a lone real matrix is a table.
  const start = bytes.toString("latin1", 0, HEAD_BYTES);
  const isOctave = /^# (?:Created by Octave.*\s+# )?name: .*\s+# type: /.test(start);
  const isAlone = (): boolean => bytes.indexOf("# name: ") === bytes.lastIndexOf("# name: ");
  if (isOctave && !(/^# type: (?:global )?(?:float )?(?:scalar|matrix\s+# rows: )/m.test(start) && isAlone())) {
    throw new InputError(
      `this is Octave's text format, of which only a lone real matrix can be read; ${SAVE_AS_LEVEL_5}`,
    );
  }
  return { holds: "text", bytes };
}

function fromArchive(archive: Archive): DataFile {
  const sheets = readWorkbook(archive);
  if (sheets) return { holds: "sheets", sheets };
  const members = [...archive];
  if (members.length > 0 && members.every(([name]) => name.endsWith(".npy"))) {
    return { holds: "variables", variables: readNpz(archive) };
  }
  if (archive.has("content.xml") || archive.has("xl/workbook.bin")) {
    throw new InputError("this is an .ods or .xlsb workbook; save it as .xlsx or CSV");
  }
  const example = members.length > 0 ? `, which holds ${quote(members[0][0])}` : "";
  throw new InputError(`this is a zip archive${example}; unpack it first`);
}
