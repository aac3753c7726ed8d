import { InputError } from "../../model/errors.js";
import { damaged, type Unpacker } from "../files/unpacker.js";
import { type DataArray, isArray, numericArray, sizeOf, type Variable } from "./array.js";
import { ELEMENT_TYPES, type Element, Elements, numbersIn } from "./mat-elements.js";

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
  const reader = new MatrixReader();
  const variables: Variable[][] = [];
  for (const elements = new Elements(bytes.subarray(HEADER_BYTES), littleEndian); !elements.done; ) {
    const stored = elements.next();
    const packed = stored.type === ELEMENT_TYPES.compressed;
    variables.push(
      reader.read(packed ? new Elements(unpacker.unpack("inflateSync", stored.data), littleEndian).next() : stored),
    );
  }
  // The contents of objects follow the variables, as an array of bytes without a name.
  return variables.flat().filter(({ name }) => /^\p{L}/u.test(name));
}

class MatrixReader {
  private count = 0;

  /** An array inside another has no name of its own, and is given one. */
  read({ type, data, littleEndian }: Element, givenName?: string, depth = 0): Variable[] {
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
    const unreadable = (reason: string): Variable[] => [{ name, holds: "other", reason }];
    if (arrayClass >= CLASSES.firstNumeric && arrayClass <= CLASSES.lastNumeric)
      return [numeric(name, shape, flags, parts)];
    if (arrayClass === CLASSES.char) return [characters(name, shape, parts.next())];
    if (arrayClass === CLASSES.sparse) return unreadable("is sparse; save full() of it");
    if (arrayClass !== CLASSES.cell && arrayClass !== CLASSES.struct) {
      return unreadable("is an object, such as a table; use writetable, or save its columns as plain vectors");
    }
    if (depth >= MAX_NESTING) return unreadable(`is nested more than ${MAX_NESTING} deep; save it by itself`);
    return arrayClass === CLASSES.cell ? this.cells(name, shape, parts, depth) : this.struct(name, shape, parts, depth);
  }

  private cells(name: string, shape: number[], parts: Elements, depth: number): Variable[] {
    const cells: Variable[][] = [];
    for (let i = 1; i <= sizeOf({ shape }); i++) cells.push(this.read(parts.next(), `${name}{${i}}`, depth + 1));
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
      values: [] as Variable[][],
    }));
    const count = sizeOf({ shape });
    for (let i = 1; i <= count; i++) {
      const owner = count === 1 ? name : `${name}(${i})`;
      for (const { field, values } of fields) values.push(this.read(parts.next(), `${owner}.${field}`, depth + 1));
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

function numeric(name: string, shape: number[], flags: number, parts: Elements): DataArray {
  const real = numbersIn(parts.next(), sizeOf({ shape }));
  const imaginary = flags & FLAGS.complex ? numbersIn(parts.next(), real.length) : undefined;
  const array = numericArray(name, shape, real.at, imaginary?.at);
  return flags & FLAGS.logical ? { ...array, holds: "labels" } : array;
}

/** Each row of a character matrix is one label. */
function characters(name: string, [rows]: number[], element: Element): DataArray {
  const text = element.type === ELEMENT_TYPES.utf8 ? element.data.toString() : undefined;
  const codes =
    text === undefined ? numbersIn(element) : { length: text.length, at: (i: number) => text.charCodeAt(i) };
  const cell = (row: number): string => {
    let label = "";
    for (let i = row; i < codes.length; i += rows) label += String.fromCharCode(codes.at(i));
    return label.trim();
  };
  return { name, holds: "labels", shape: [Math.min(rows, codes.length)], cell };
}

/** Cells, or one field of an array of structs, form one array if each holds a single value or none. */
function gathered(name: string, shape: number[], members: readonly Variable[][]): Variable[] {
  const singles = members.flatMap((member) => (member.length === 1 ? member.filter(isArray) : []));
  if (members.length < 2 || singles.length < members.length || singles.some((single) => sizeOf(single) > 1)) {
    return members.flat();
  }
  const holds =
    (["complex numbers", "numbers"] as const).find((kind) =>
      singles.some((one) => one.holds === kind && sizeOf(one) > 0),
    ) ?? "labels";
  return [{ name, holds, shape, cell: (index) => (sizeOf(singles[index]) > 0 ? singles[index].cell(0) : "") }];
}
