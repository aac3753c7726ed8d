/** Reads one binary number at a byte offset. */
type NumberReader = (view: DataView, offset: number, littleEndian: boolean) => number;

const SINGLE_DIGITS = 7;

/** By NumPy's codes: a letter for the kind, and the size in bytes. */
const READERS: Readonly<Record<string, NumberReader>> = {
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  f2: (view, at, little) => halfFloat(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

/** The number at any byte offset of `bytes`, or undefined for a type that cannot be read. */
export function numberReader(
  bytes: Buffer,
  type: string,
  littleEndian: boolean,
): ((offset: number) => number) | undefined {
  if (!Object.hasOwn(READERS, type)) return undefined;
  const read = exactReader(bytes, type, littleEndian);
  return type === "f4" ? (offset) => asTyped(read(offset)) : read;
}

/** The same for a known type, and for numbers that were never decimals, such as a converter's steps of 2⁻¹¹. */
export function exactReader(bytes: Buffer, type: string, littleEndian: boolean): (offset: number) => number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const read = READERS[type];
  return (offset) => read(view, offset, littleEndian);
}

/** A single-precision 0.1 is 0.10000000149 as a double, which would hide the grid of the readings. */
function asTyped(single: number): number {
  const short = Number(single.toPrecision(SINGLE_DIGITS));
  return Math.fround(short) === single ? short : single;
}

/** IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
function halfFloat(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction === 0 ? sign * Infinity : Number.NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}
