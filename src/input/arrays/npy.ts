import { InputError } from "../../model/errors.js";
import { Damaged, damaged, sliceOf, UnreadablePart } from "../files/unpacker.js";
import type { Archive } from "../files/zip.js";
import { type DataArray, lost, MAX_LOST, numericArray, reindexed, sizeOf, type Variable } from "./array.js";
import { numberReader } from "./numbers.js";

/** One field of a record. A plain array has one field, without a name. */
interface Field {
  readonly name: string;
  readonly littleEndian: boolean;
  /** NumPy's letter for the kind of value. */
  readonly kind: string;
  readonly bytes: number;
}

export const NPY_SIGNATURE = "\x93NUMPY";

const TYPE = String.raw`'([<>|=])([a-zA-Z])(\d{0,9})(?:\[\w+\])?'`;
const PLAIN = new RegExp(`'descr': *()${TYPE}`, "g");
const FIELD = new RegExp(String.raw`\('([^']*)', *${TYPE}\)`, "g");
const MAX_HEADER_BYTES = 100_000;
const MAX_DIMENSIONS = 32;
const MAX_ARRAYS = 1e6;
/** So many joined arrays can also be chosen singly. */
const MAX_NAMED = 1000;
const HINT = "save an array of floats, as with numpy.save(file, numpy.asarray(readings, float))";

/** One array as it is stored. Python objects have no fields, and their end is not known. */
interface Stored {
  readonly fields: readonly Field[];
  readonly shape: readonly number[];
  readonly isRowMajor: boolean;
  readonly data: Buffer;
}

/**
 * The array of an .npy file (versions 1 to 3 of numpy.lib.format), or each field of an array of records.
 * Arrays that were saved one after another are joined along their first dimension if they are alike.
 */
export function readNpy(bytes: Buffer, name: string): Variable[] {
  const nameOf = (index: number): string => `${name && `${name}.`}arr_${index}`;
  const arrays: Stored[] = [];
  const rest: Variable[] = [];
  try {
    let at = 0;
    do {
      if (arrays.length === MAX_ARRAYS) throw new InputError("it holds more than a million arrays; save them as one");
      const array = firstArray(bytes.subarray(at));
      arrays.push(array);
      at = array.data.byteOffset + array.data.length - bytes.byteOffset;
    } while (at < bytes.length);
  } catch (error) {
    if (!(error instanceof Damaged) || arrays.length === 0) throw error;
    rest.push(lost(nameOf(arrays.length), error));
  }
  if (arrays.length === 1) return [...variablesOf(arrays[0], name), ...rest];
  const apart = (): Variable[] => arrays.flatMap((array, index) => variablesOf(array, nameOf(index)));
  const layout = layoutOf(arrays[0]);
  if (!arrays.every((array) => array.isRowMajor && layoutOf(array) === layout)) {
    const notice = `the file holds ${arrays.length} arrays that differ in type or shape, and only this one was read`;
    return [...apart().map((array) => ({ ...array, notices: [notice] })), ...rest];
  }
  const shape = [arrays.reduce((sum, array) => sum + (array.shape[0] ?? 1), 0), ...arrays[0].shape.slice(1)];
  const joined = variablesOf({ ...arrays[0], shape, data: Buffer.concat(arrays.map(({ data }) => data)) }, name);
  const parts = arrays.length <= MAX_NAMED ? apart() : [];
  const choice = parts.length > 0 ? `; choose ${parts[0].name} for the first alone` : "";
  const notices = [`the file holds ${arrays.length} arrays, one after another, which were joined${choice}`];
  return [...joined.map((array, i) => ({ ...array, notices, parts: i === 0 ? parts : [] })), ...rest];
}

/** The arrays of an .npz file, whose members are all .npy files. */
export function readNpz(archive: Archive): Variable[] {
  let lostCount = 0;
  return [...archive].flatMap(([member, read]) => {
    const name = member.replace(/\.npy$/, "");
    try {
      return readNpy(read(), name);
    } catch (error) {
      if (!(error instanceof UnreadablePart) || ++lostCount > MAX_LOST) throw error;
      return lost(name, error);
    }
  });
}

function layoutOf({ fields, shape }: Stored): string {
  return JSON.stringify([fields, shape.slice(1)]);
}

function firstArray(bytes: Buffer): Stored {
  if (bytes.toString("latin1", 0, NPY_SIGNATURE.length) !== NPY_SIGNATURE)
    throw damaged("other data stands for an array");
  const { header, data } = splitHeader(bytes);
  const order = /'fortran_order': *(True|False)/.exec(header)?.[1];
  const shape = /'shape': *\(([\d, L]*)\)/
    .exec(header)?.[1]
    .split(",")
    .filter((part) => part.trim() !== "")
    .map((part) => Number.parseInt(part, 10));
  if (!order || !shape?.every(Number.isSafeInteger) || shape.length > MAX_DIMENSIONS)
    throw damaged("its header is broken");
  const fields = fieldsOf(header);
  if (fields.length === 0 || fields.some(({ kind, bytes }) => kind === "O" || bytes === 0)) {
    return { fields: [], shape, isRowMajor: false, data };
  }
  const isRowMajor = order === "False" || shape.length < 2;
  return { fields, shape, isRowMajor, data: sliceOf(data, 0, sizeOf({ shape }) * bytesOf(fields)) };
}

function bytesOf(fields: readonly Field[]): number {
  return fields.reduce((sum, field) => sum + field.bytes, 0);
}

function variablesOf({ fields, shape, isRowMajor, data }: Stored, name: string): Variable[] {
  if (fields.length === 0) return [{ name, holds: "other", reason: `holds Python objects or nested records; ${HINT}` }];
  const recordBytes = bytesOf(fields);
  const storedAt = isRowMajor && shape.length > 1 ? rowMajorIndex(shape) : (index: number) => index;
  let fieldStart = 0;
  return fields.map((field) => {
    const start = fieldStart;
    fieldStart += field.bytes;
    const fullName = [name, field.name].filter(Boolean).join(".");
    const array = arrayOfBytes(data, field);
    if (!array) return { name: fullName, holds: "other", reason: `has the type ${field.kind}${field.bytes}; ${HINT}` };
    return { ...reindexed(array, shape, (index) => start + storedAt(index) * recordBytes), name: fullName };
  });
}

function splitHeader(bytes: Buffer): { header: string; data: Buffer } {
  const version = sliceOf(bytes, 6, 1)[0];
  const lengthBytes = version === 1 ? 2 : 4;
  const length = sliceOf(bytes, 8, lengthBytes).readUIntLE(0, lengthBytes);
  if (length > MAX_HEADER_BYTES) throw damaged("its header is too long");
  const header = sliceOf(bytes, 8 + lengthBytes, length).toString(version < 3 ? "latin1" : "utf8");
  return { header, data: bytes.subarray(8 + lengthBytes + length) };
}

/** None for a type with nested records or arrays, whose layout a list of its simple fields would get wrong. */
function fieldsOf(header: string): Field[] {
  const list = /'descr': *\[(.*)\], *'fortran_order'/.exec(header)?.[1];
  if (list !== undefined && !/^[, ]*$/.test(list.replace(FIELD, ""))) return [];
  return [...(list?.matchAll(FIELD) ?? header.matchAll(PLAIN))].map(([, name, order, kind, size]) => ({
    name,
    littleEndian: order !== ">",
    kind,
    bytes: Number(size) * (kind === "U" ? 4 : 1),
  }));
}

/** From an index in which the first dimension counts fastest to one in which the last does. */
function rowMajorIndex(shape: readonly number[]): (index: number) => number {
  return (index) => {
    let rest = index;
    let stored = 0;
    for (const length of shape) {
      stored = stored * length + (rest % length);
      rest = Math.floor(rest / length);
    }
    return stored;
  };
}

/** The values of a field, with byte offsets as their indices. */
function arrayOfBytes(data: Buffer, { name, kind, bytes, littleEndian }: Field): DataArray | undefined {
  const shape = [data.length];
  const label = (text: string): string => text.replaceAll("\0", "").trim();
  const numbers = (type: string) => numberReader(data, type, littleEndian);
  switch (kind) {
    case "S":
      return { name, shape, holds: "labels", cell: (at) => label(data.toString("latin1", at, at + bytes)) };
    case "U": {
      const codeAt = numbers("u4");
      const letterAt = (at: number): string => String.fromCodePoint(Math.min(codeAt?.(at) ?? 0, 0x10ffff));
      return {
        name,
        shape,
        holds: "labels",
        cell: (at) => label(Array.from({ length: bytes / 4 }, (_, i) => letterAt(at + 4 * i)).join("")),
      };
    }
    case "b":
      return { name, shape, holds: "labels", cell: (at) => (data[at] ? "True" : "False") };
    case "c": {
      const part = numbers(`f${bytes / 2}`);
      return part && numericArray(name, shape, part, (at) => part(at + bytes / 2));
    }
    default: {
      const value = numbers(kind + bytes);
      return value && numericArray(name, shape, value);
    }
  }
}
