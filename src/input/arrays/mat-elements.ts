import { damaged, sliceOf } from "../files/unpacker.js";
import { numberReader } from "./numbers.js";

// The layout is that of MathWorks' "MAT-File Format", level 5.

/** A tag and its data: the unit of which a MAT-file and each array in it are made. */
export interface Element {
  readonly type: number;
  readonly data: Buffer;
  readonly littleEndian: boolean;
}

export const ELEMENT_TYPES = { matrix: 14, compressed: 15, utf8: 16 };

/** The types that hold numbers or character codes, in NumPy's notation. */
const NUMBER_TYPES: Readonly<Record<number, string>> = {
  1: "i1",
  2: "u1",
  3: "i2",
  4: "u2",
  5: "i4",
  6: "u4",
  7: "f4",
  9: "f8",
  12: "i8",
  13: "u8",
  16: "u1",
  17: "u2",
  18: "u4",
};
const TAG_BYTES = 8;

/** Reads the elements of a stretch of bytes in turn. */
export class Elements {
  private at = 0;
  private dataStart = 0;

  constructor(
    private readonly bytes: Buffer,
    private readonly littleEndian: boolean,
  ) {}

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  /** Goes on from where the `parts` of the last element ended, whatever length it claimed. */
  resumeAfter(parts: Elements): void {
    this.at = this.dataStart + parts.at;
  }

  next(): Element {
    const { bytes, littleEndian } = this;
    const tag = sliceOf(bytes, this.at, TAG_BYTES);
    const [first, length] = [0, 4].map((at) => (littleEndian ? tag.readUInt32LE(at) : tag.readUInt32BE(at)));
    this.at += TAG_BYTES;
    // Up to four bytes of data share the tag, and their length is then in the upper half of its first word.
    if (first >>> 16 !== 0) return { type: first & 0xffff, data: sliceOf(tag, 4, first >>> 16), littleEndian };
    // An array may claim more than there is, and is then judged by its parts.
    const data =
      first === ELEMENT_TYPES.matrix ? bytes.subarray(this.at, this.at + length) : sliceOf(bytes, this.at, length);
    this.dataStart = this.at;
    this.at += first === ELEMENT_TYPES.compressed ? length : Math.ceil(length / TAG_BYTES) * TAG_BYTES;
    return { type: first, data, littleEndian };
  }
}

export interface Numbers {
  readonly length: number;
  at(index: number): number;
}

/** MATLAB stores whole numbers in the smallest type that holds them, whatever the class of their array. */
export function numbersIn({ type, data, littleEndian }: Element, expectedLength?: number): Numbers {
  const code = NUMBER_TYPES[type] ?? "";
  const read = numberReader(data, code, littleEndian);
  const size = Number(code[1]);
  const length = data.length / size;
  if (!read || !Number.isInteger(length) || length !== (expectedLength ?? length)) {
    throw damaged("an array does not hold what its header says");
  }
  return { length, at: (index) => read(index * size) };
}
