import { firstLines, InputError, quote } from "../../model/errors.js";
import { foldName } from "../../model/values/names.js";
import type { Complex } from "../tables/complex.js";
import { checkSize } from "../tables/limits.js";
import type { Table } from "../tables/table.js";

/** An array of a MATLAB or NumPy file. */
export interface DataArray {
  /** Empty for the one array of an .npy file. */
  readonly name: string;
  readonly holds: "numbers" | "complex numbers" | "labels";
  readonly shape: readonly number[];
  /** An element as text, as in any table. The first dimension counts fastest, as in MATLAB. */
  cell(index: number): string;
  /** The same without the text, for an array of binary numbers. */
  binary?(index: number): number | Complex;
  /** Its last dimension counts the cells or structs that each gave a value or an array. */
  readonly isStack?: boolean;
  /** Arrays within it that can be chosen by name, but are not listed. */
  readonly parts?: readonly Variable[];
  /** What its user should know about how it was read. */
  readonly notices?: readonly string[];
}

type Part = (index: number) => number;

/** A variable that is listed, so that its user learns why it cannot be chosen. */
export interface Unreadable {
  readonly name: string;
  readonly holds: "other";
  readonly reason: string;
  /** It may have held the wanted numbers, so it is never passed over in silence. */
  readonly isLost?: boolean;
}

export type Variable = DataArray | Unreadable;

/** `H(:,2)`, `H(1,2,:)` or `H(:)`, in MATLAB's notation. */
const SLICE = /^(.*)\(((?:\s*(?::|\d+)\s*,)*\s*(?::|\d+)\s*)\)$/;
const MAX_LISTED = 12;

export function sizeOf({ shape }: Pick<DataArray, "shape">): number {
  return shape.reduce((product, length) => product * length, 1);
}

export function numericArray(name: string, shape: readonly number[], real: Part, imaginary?: Part): DataArray {
  if (!imaginary) return { name, holds: "numbers", shape, binary: real, cell: (index) => String(real(index)) };
  const cell = (index: number): string => `${real(index)}${imaginary(index) < 0 ? "" : "+"}${imaginary(index)}i`;
  return {
    name,
    holds: "complex numbers",
    shape,
    cell,
    binary: (index) => ({ re: real(index), im: imaginary(index) }),
  };
}

/** The array whose element i is element `indexOf(i)` of another. */
export function reindexed(array: DataArray, shape: readonly number[], indexOf: (index: number) => number): DataArray {
  const { cell, binary } = array;
  return {
    ...array,
    shape,
    cell: (index) => cell(indexOf(index)),
    binary: binary && ((index) => binary(indexOf(index))),
  };
}

/** Each is tried at the cost of unpacking it, which no limit on size counts, so few are. */
export const MAX_LOST = 4;

export function lost(name: string, cause: Error): Unreadable {
  return { name, holds: "other", reason: `cannot be read, since ${cause.message}`, isLost: true };
}

/** A sentence for each of the first variables that were lost to damage or to their size. */
export function losses(variables: readonly Variable[]): string[] {
  const all = variables.flatMap((one) => (!isArray(one) && one.isLost ? [`${quote(one.name)} ${one.reason}`] : []));
  return firstLines(all, MAX_LISTED, (line) => line).map((line) => line.trim());
}

export function isArray(variable: Variable): variable is DataArray {
  return variable.holds !== "other";
}

export function isNumeric(variable: Variable): variable is DataArray {
  return isArray(variable) && variable.holds !== "labels";
}

export function isStack(variable: Variable): boolean {
  return isArray(variable) && variable.isStack === true;
}

export function isVector({ shape }: DataArray): boolean {
  return shape.filter((length) => length !== 1).length <= 1;
}

/** The name and the subscripts of a slice. A subscript counts from 1, and is null for a colon. */
export function parseSlice(written: string): { name: string; subscripts: (number | null)[] } | undefined {
  const match = SLICE.exec(written.trim());
  if (!match) return undefined;
  return { name: match[1], subscripts: match[2].split(",").map((part) => (part.includes(":") ? null : Number(part))) };
}

/** The vector that subscripts pick out. A lone colon picks every element. */
export function slice(array: DataArray, subscripts: readonly (number | null)[]): DataArray {
  const name = `${array.name}(${subscripts.map((subscript) => subscript ?? ":").join(",")})`;
  const shape = subscripts.length === 1 ? [sizeOf(array)] : array.shape;
  if (subscripts.length !== shape.length || subscripts.some((at, i) => at !== null && (at < 1 || at > shape[i]))) {
    throw new InputError(`there is no ${quote(name)} in an array of ${array.shape.join("×")}; subscripts count from 1`);
  }
  const indexOf = (index: number): number => {
    let offset = 0;
    for (let i = 0, rest = index, stride = 1; i < shape.length; stride *= shape[i++]) {
      const subscript = subscripts[i];
      offset += stride * (subscript === null ? rest % shape[i] : subscript - 1);
      if (subscript === null) rest = Math.floor(rest / shape[i]);
    }
    return offset;
  };
  return { ...reindexed(array, [sizeOf({ shape: shape.filter((_, i) => subscripts[i] === null) })], indexOf), name };
}

/** Subscripts without one for the members of a stack pick from each member. */
function sliceOfEach(stack: DataArray, subscripts: readonly (number | null)[]): DataArray {
  const { shape } = stack;
  if (subscripts.includes(null) && [1, shape.length].includes(subscripts.length)) return slice(stack, subscripts);
  const own = shape.slice(0, -1);
  const each = subscripts.length === 1 ? [sizeOf({ shape: own })] : own;
  // MATLAB allows any number of trailing ones.
  while (each.length < subscripts.length) each.push(1);
  const picked = slice({ ...stack, shape: [...each, ...shape.slice(-1)] }, [...subscripts, null]);
  return { ...picked, name: picked.name.replace(/,:\)$/, ")") };
}

/** The first `most` vectors that run along one dimension: for a matrix, its columns (0) or its rows (1). */
export function vectorsAlong(array: DataArray, dimension: number, most: number): DataArray[] {
  const count = Math.min(most, sizeOf(array) / array.shape[dimension]);
  return Array.from({ length: count }, (_, index) => {
    let rest = index;
    const subscripts = array.shape.map((length, i) => {
      if (i === dimension) return null;
      const subscript = (rest % length) + 1;
      rest = Math.floor(rest / length);
      return subscript;
    });
    return slice(array, subscripts);
  });
}

/** The variable or slice that `written` names, if any. A field of a struct is also found without the struct's name. */
export function findArray(variables: readonly Variable[], written: string): DataArray | undefined {
  const spellings = [(name: string) => name, foldName, (name: string) => foldName(name.replace(/.*\./, ""))];
  const parts = variables
    .filter(isArray)
    .flatMap((array) => array.parts?.filter(({ name }) => name !== array.name) ?? []);
  const wanted = written.replace(/[{(]:[})]\./g, ".");
  for (const spell of spellings) {
    const matches = [...variables, ...parts].filter(({ name }) => spell(name) === spell(wanted));
    const [found, ...others] = matches.some(isStack) ? matches.filter(isStack) : matches;
    if (!found || others.length > 0 || (written.includes(".") && spell === spellings[2])) continue;
    if (isArray(found)) return found;
    throw new InputError(`the variable ${quote(found.name)} ${found.reason}`);
  }
  const sliced = parseSlice(written);
  if (!sliced) return undefined;
  const large = variables.filter(isNumeric).filter((array) => sizeOf(array) > 1);
  const array = sliced.name === "" && large.length === 1 ? large[0] : findArray(variables, sliced.name);
  return array && (array.isStack ? sliceOfEach : slice)(array, sliced.subscripts);
}

export function noticesOf(arrays: readonly DataArray[]): string[] {
  return [...new Set(arrays.flatMap((array) => array.notices ?? []))];
}

/** Vectors of one length, side by side. */
export function tableOfVectors(vectors: readonly DataArray[]): Table {
  const length = sizeOf(vectors[0]);
  checkSize(length, length * vectors.length);
  const rows = Array.from({ length }, (_, i) => ({ line: i + 1, cells: vectors.map(({ cell }) => cell(i)) }));
  return { header: vectors.map(({ name }) => name), rows, counts: "element", notices: noticesOf(vectors) };
}

/** A line for each variable, stacks and then the largest first. */
export function listVariables(variables: readonly Variable[]): string[] {
  const size = (variable: Variable): number => (isNumeric(variable) ? sizeOf(variable) : 1.5);
  const largestFirst = variables.toSorted((a, b) => Number(isStack(b)) - Number(isStack(a)) || size(b) - size(a));
  return firstLines(largestFirst, MAX_LISTED, (variable) => {
    const name = variable.name ? quote(variable.name) : "the array";
    if (!isArray(variable)) return `${name} ${variable.reason}`;
    const { shape, holds } = variable;
    if (!variable.isStack || shape.length === 1) return `${name}, ${shape.join("×") || 1} ${holds}`;
    const each = shape.slice(0, -1);
    const example = quote(`${variable.name}(${each.map(() => 1)})`);
    return `${example}, ${shape.at(-1)} ${holds}, one from each ${each.join("×")} array`;
  });
}
