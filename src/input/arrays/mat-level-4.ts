import { InputError } from "../../model/errors.js";
import { damaged } from "../files/unpacker.js";
import { lost, numericArray, type Variable } from "./array.js";
import { characters, SPARSE } from "./mat.js";
import { numberReader } from "./numbers.js";

// The layout is that of MathWorks' "MAT-File Format", level 4. Each variable starts with five integers and its name.
const HEADER_BYTES = 20;
const PRECISIONS = ["f8", "f4", "i4", "i2", "u2", "u1"];
const CLASSES = { text: "1", sparse: "2" };
/** The decimal digits of the first integer: the byte order, a zero, the precision and the class. */
const TYPE = /^([01])0([0-5])([0-2])$/;
const MAX_NAME_BYTES = 256;
const MAX_VARIABLES = 1e5;

/** These files have no signature, so a sound first header tells them. */
export function isLevel4(bytes: Buffer): boolean {
  return firstVariable(bytes) !== undefined;
}

export function readLevel4(bytes: Buffer): Variable[] {
  const variables: Variable[] = [];
  for (let at = 0; at < bytes.length; ) {
    if (variables.length === MAX_VARIABLES) {
      throw new InputError("it holds more than 100,000 variables; save the readings as one vector");
    }
    const next = firstVariable(bytes.subarray(at));
    variables.push(next?.variable ?? lost(`variable ${variables.length + 1}`, damaged("a header is broken")));
    at += next?.length ?? Infinity;
  }
  return variables;
}

/** With the bytes that it takes. */
function firstVariable(bytes: Buffer): { variable: Variable; length: number } | undefined {
  if (bytes.length < HEADER_BYTES) return undefined;
  const littleEndian = bytes.readUInt32LE(0) < 1000;
  const [type, rows, columns, imaginary, nameBytes] = [0, 4, 8, 12, 16].map((at) =>
    littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at),
  );
  const [, , precision, arrayClass] = TYPE.exec(String(type).padStart(4, "0")) ?? [];
  if (!precision || imaginary > 1 || nameBytes > MAX_NAME_BYTES) return undefined;
  const start = HEADER_BYTES + nameBytes;
  const name = /^([A-Za-z][ -~]*)\0+$/.exec(bytes.toString("latin1", HEADER_BYTES, start))?.[1];
  const code = PRECISIONS[Number(precision)];
  const read = numberReader(bytes, code, littleEndian);
  if (!name || !read) return undefined;
  const [count, size] = [rows * columns, Number(code[1])];
  const length = start + count * size * (arrayClass === CLASSES.sparse ? 1 : 1 + imaginary);
  if (length > bytes.length) return { length, variable: lost(name, damaged("a part reaches beyond its end")) };
  if (arrayClass === CLASSES.sparse) return { length, variable: { name, holds: "other", reason: SPARSE } };
  const at = (index: number): number => read(start + index * size);
  if (arrayClass === CLASSES.text) return { length, variable: characters(name, rows, { length: count, at }) };
  return { length, variable: numericArray(name, [rows, columns], at, imaginary ? (i) => at(count + i) : undefined) };
}
