import {
  type DataArray,
  findArray,
  isArray,
  isNumeric,
  isVector,
  listVariables,
  losses,
  noticesOf,
  sizeOf,
  type Variable,
  vectorsAlong,
} from "../../input/arrays/array.js";
import { longTableOf } from "../../input/arrays/vectors.js";
import { InputError, quote } from "../../model/errors.js";
import { MIN_READINGS } from "../checks/check.js";
import type { Unit } from "../result.js";
import { checkParts, namesIn } from "./columns.js";
import type { Layout, Selection } from "./layout.js";

const MAX_LISTED = 6;
const MAX_VECTORS = 1e4;

/** Sets the chosen vectors of a MATLAB or NumPy file, or of a capture, side by side, with any others of their length. */
export function layoutOfVariables(
  variables: readonly Variable[],
  { column, where, by }: Selection,
  unit: Unit,
): Layout {
  const large = variables.filter(isNumeric).filter((array) => sizeOf(array) >= MIN_READINGS);
  const pick = (name: string, flag: string): DataArray => {
    const only = soleOf(large);
    const numbered = only && /^[1-9]\d*$/.test(name);
    const array = numbered
      ? longVectorsOf(only, Math.min(Number(name), MAX_VECTORS))[Number(name) - 1]
      : findArray(variables, name);
    if (!array) throw refusal(`there is no variable ${quote(name)}`, flag, variables);
    return asVector(array, flag);
  };
  const names = column === undefined ? undefined : namesIn(column, unit, []);
  const readings = names?.map((name) => pick(name, "--column")) ?? [
    asVector(onlyArray(variables, large, unit), "--column"),
  ];
  if (!readings.every(isNumeric)) throw refusal(`${quote(column)} holds no numbers`, "--column", variables);
  checkParts(unit, readings.length, readings[0].holds === "complex numbers");

  const vectors = [...readings];
  const place = (vector: DataArray): number => {
    if (sizeOf(vector) === sizeOf(readings[0])) return vectors.push(vector) - 1;
    throw new InputError(
      `${quote(vector.name)} has ${sizeOf(vector)} elements and the readings ${sizeOf(readings[0])}; choose vectors of one length`,
    );
  };
  if (readings.length === 2) place(vectors.pop() as DataArray);
  const filters = where.map(({ name, value }) => ({ column: place(pick(name, "--where")), value }));
  const grouping = by === undefined ? undefined : place(pick(by, "--by"));
  const isOther = (array: DataArray): boolean =>
    isVector(array) && sizeOf(array) === sizeOf(readings[0]) && !vectors.some(({ name }) => name === array.name);
  vectors.push(...variables.filter(isArray).filter(isOther).slice(0, MAX_LISTED));
  const notices = [...noticesOf(readings), ...losses(variables)];
  return { table: { ...longTableOf(vectors), notices }, readings: [...readings.keys()], filters, grouping };
}

/** A lone plain array goes before stacks, whose names its user is told. */
function soleOf(arrays: readonly DataArray[]): DataArray | undefined {
  const plain = arrays.filter(({ isStack }) => !isStack);
  if (arrays.length === 1) return arrays[0];
  if (plain.length !== 1) return undefined;
  const { name } = arrays[arrays.findIndex(({ isStack }) => isStack)];
  return {
    ...plain[0],
    notices: [`cells or structs hold numbers too, such as ${quote(name)}; --column chooses those`],
  };
}

function onlyArray(variables: readonly Variable[], large: readonly DataArray[], unit: Unit): DataArray {
  const complex = large.filter(({ holds }) => holds === "complex numbers");
  const possible = unit === "iq" && complex.length > 0 ? complex : large;
  const only = soleOf(possible);
  if (only) return only;
  if (possible.length > 1) throw refusal("several variables hold numbers", "--column", variables);
  const cause = `no variable holds ${MIN_READINGS} numbers or more; save the readings as one vector`;
  throw new InputError([cause, ...listVariables(variables)].join("\n"));
}

function refusal(cause: string, flag: string, variables: readonly Variable[]): InputError {
  return new InputError([`${cause}; choose one with ${flag}:`, ...listVariables(variables)].join("\n"));
}

/** The first vectors along time, which counts the members of a stack, or else is the longest dimension. */
function longVectorsOf(array: DataArray, most: number): DataArray[] {
  if (isVector(array)) return [array];
  const time = array.isStack ? array.shape.length - 1 : array.shape.indexOf(Math.max(...array.shape));
  return vectorsAlong(array, time, most);
}

function asVector(array: DataArray, flag: string): DataArray {
  if (isVector(array)) return array;
  const lines = longVectorsOf(array, MAX_LISTED).map(
    (vector) => `  "${vector.name}", ${sizeOf(vector)} ${array.holds}`,
  );
  const cause = `${array.name ? quote(array.name) : "the array"} is ${array.shape.join("×")}, so several series could be meant`;
  const all = `  "${array.name}(:)", all ${sizeOf(array)} together`;
  throw new InputError([`${cause}; choose one with ${flag}, counting from 1, such as:`, ...lines, all].join("\n"));
}
