import { InputError } from "../../model/errors.js";
import { Damaged, damaged, type Unpacker, UnreadablePart } from "../files/unpacker.js";
import { type DataArray, lost, MAX_LOST, numericArray, sizeOf, type Variable } from "./array.js";
import { ELEMENT_TYPES, type Element, Elements, type Numbers, numbersIn } from "./mat-elements.js";
import { gathered, type Member } from "./members.js";

export const SPARSE = "is sparse; save full() of it";

const HEADER_BYTES = 128;
const CLASSES = { cell: 1, struct: 2, char: 4, sparse: 5, firstNumeric: 6, lastNumeric: 15, opaque: 17 };
const FLAGS = { complex: 0x800, logical: 0x200 };
const MAX_DIMENSIONS = 32;
const MAX_NESTING = 16;
/** Each cell and each field of a struct counts. */
const MAX_ARRAYS = 1e6;

/** The variables of a MAT-file of level 5. Structs and cell arrays are opened, as `log.rssi` and `runs{2}`. */
export function readMat(bytes: Buffer, unpacker: Unpacker): Variable[] {
  const littleEndian = bytes.toString("latin1", HEADER_BYTES - 2, HEADER_BYTES) === "IM";
  const reader = new MatrixReader(bytes.subarray(0, HEADER_BYTES).includes("Octave"));
  const elements = new Elements(bytes.subarray(HEADER_BYTES), littleEndian);
  const variables: Variable[][] = [];
  for (let lostCount = 0; !elements.done; ) {
    let stored: Element | undefined;
    try {
      stored = elements.next();
      const packed = stored.type === ELEMENT_TYPES.compressed;
      const owner = packed ? new Elements(unpacker.unpack("inflateSync", stored.data), littleEndian) : elements;
      variables.push(reader.read(owner, packed ? owner.next() : stored));
    } catch (error) {
      if (!(error instanceof UnreadablePart) || ++lostCount > MAX_LOST) throw error;
      variables.push([lost(`variable ${variables.length + 1}`, error)]);
      if (stored?.type !== ELEMENT_TYPES.compressed && stored?.type !== ELEMENT_TYPES.matrix) break;
    }
  }
  // The contents of objects follow the variables, as an array of bytes without a name.
  return variables.flat().filter(({ name }) => /^\p{L}/u.test(name));
}

interface Heading {
  readonly name: string;
  readonly shape: number[];
  readonly flags: number;
}

class MatrixReader {
  private count = 0;

  /** Octave overstates the length of a small character matrix, and so of all that hold one. */
  constructor(private readonly isByOctave: boolean) {}

  /** The element that `owner` gave last. An array inside another has no name of its own, and is given one. */
  read(owner: Elements, { type, data, littleEndian }: Element, givenName?: string, depth = 0): Variable[] {
    if (type !== ELEMENT_TYPES.matrix) throw damaged("a variable is no array");
    if (++this.count > MAX_ARRAYS) {
      throw new InputError("it holds more than a million cells and fields; save the readings as a plain vector");
    }
    if (data.length === 0) return [{ name: givenName ?? "", holds: "numbers", shape: [0, 0], cell: () => "" }];
    const parts = new Elements(data, littleEndian);
    const flags = numbersIn(parts.next(), 2).at(0);
    const arrayClass = flags & 0xff;
    const shape = arrayClass === CLASSES.opaque ? [] : shapeIn(parts.next());
    const ownName = parts.next().data.toString();
    const name = givenName ?? ownName;
    try {
      const variables = this.contents({ name, shape, flags }, parts, depth);
      const mayHoldText = [CLASSES.char, CLASSES.cell, CLASSES.struct].includes(arrayClass);
      if (this.isByOctave && mayHoldText && depth < MAX_NESTING) owner.resumeAfter(parts);
      return variables;
    } catch (error) {
      if (error instanceof Damaged) return [lost(name, error)];
      throw error;
    }
  }

  private contents({ name, shape, flags }: Heading, parts: Elements, depth: number): Variable[] {
    const arrayClass = flags & 0xff;
    const unreadable = (reason: string): Variable[] => [{ name, holds: "other", reason }];
    if (arrayClass >= CLASSES.firstNumeric && arrayClass <= CLASSES.lastNumeric)
      return [numeric(name, shape, flags, parts)];
    if (arrayClass === CLASSES.char) return [characters(name, shape[0], codesIn(parts.next()))];
    if (arrayClass === CLASSES.sparse) return unreadable(SPARSE);
    if (arrayClass !== CLASSES.cell && arrayClass !== CLASSES.struct) {
      return unreadable("is an object, such as a table; use writetable, or save its columns as plain vectors");
    }
    if (depth >= MAX_NESTING) return unreadable(`is nested more than ${MAX_NESTING} deep; save it by itself`);
    return arrayClass === CLASSES.cell ? this.cells(name, shape, parts, depth) : this.struct(name, shape, parts, depth);
  }

  private member(name: string, parts: Elements, depth: number): Member {
    return { name, variables: this.read(parts, parts.next(), name, depth + 1) };
  }

  private cells(name: string, shape: number[], parts: Elements, depth: number): Variable[] {
    const cells: Member[] = [];
    for (let i = 1; i <= sizeOf({ shape }); i++) cells.push(this.member(`${name}{${i}}`, parts, depth));
    return gathered(name, shape, cells);
  }

  private struct(name: string, shape: number[], parts: Elements, depth: number): Variable[] {
    const nameBytes = numbersIn(parts.next(), 1).at(0);
    const names = parts.next().data;
    if (names.length === 0) return [];
    const fieldCount = names.length / nameBytes;
    if (!(Number.isInteger(nameBytes) && Number.isInteger(fieldCount) && fieldCount > 0 && fieldCount <= MAX_ARRAYS)) {
      throw damaged("the names of a struct are broken");
    }
    const fields = Array.from({ length: fieldCount }, (_, i) => ({
      field: names.toString("utf8", i * nameBytes, (i + 1) * nameBytes).split("\0", 1)[0],
      values: [] as Member[],
    }));
    const count = sizeOf({ shape });
    for (let i = 1; i <= count; i++) {
      const owner = count === 1 ? name : `${name}(${i})`;
      for (const { field, values } of fields) values.push(this.member(`${owner}.${field}`, parts, depth));
    }
    return fields.flatMap(({ field, values }) => gathered(`${name}.${field}`, shape, values));
  }
}

function shapeIn(element: Element): number[] {
  const { length, at } = numbersIn(element);
  const shape = Array.from({ length: Math.min(length, MAX_DIMENSIONS) }, (_, i) => at(i));
  if (length >= 2 && length === shape.length && shape.every((size) => Number.isInteger(size) && size >= 0))
    return shape;
  throw damaged("the size of an array is broken");
}

function numeric(name: string, shape: number[], flags: number, parts: Elements): Variable {
  const first = parts.next();
  // Octave gives a sparse logical matrix the class of a full one.
  if (flags & FLAGS.logical && !parts.done) return { name, holds: "other", reason: SPARSE };
  const real = numbersIn(first, sizeOf({ shape }));
  const imaginary = flags & FLAGS.complex ? numbersIn(parts.next(), real.length) : undefined;
  const array = numericArray(name, shape, real.at, imaginary?.at);
  return flags & FLAGS.logical ? { ...array, holds: "labels" } : array;
}

function codesIn(element: Element): Numbers {
  if (element.type !== ELEMENT_TYPES.utf8) return numbersIn(element);
  const text = element.data.toString();
  return { length: text.length, at: (i) => text.charCodeAt(i) };
}

/** Each row of a character matrix is one label. */
export function characters(name: string, rows: number, codes: Numbers): DataArray {
  const cell = (row: number): string => {
    let label = "";
    for (let i = row; i < codes.length; i += rows) label += String.fromCharCode(codes.at(i));
    return label.trim();
  };
  return { name, holds: "labels", shape: [Math.min(rows, codes.length)], cell };
}
