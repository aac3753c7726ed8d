import { InputError, quote } from "../../model/errors.js";
import type { Outline } from "../../model/experiment/expected.js";
import { firstMetric } from "../../model/experiment/metrics.js";
import {
  type DataArray,
  findArray,
  isArray,
  isNumeric,
  isStack,
  isVector,
  listVariables,
  losses,
  sizeOf,
  tableOfVectors,
  type Variable,
  vectorsAlong,
} from "../arrays/array.js";
import type { Table } from "../tables/table.js";
import { type Meaning, meaningsOf, splitUnit } from "./headings.js";
import { hasSweep, sweptKeys } from "./outline.js";

export const HOW_TO_CHOOSE = "choose one by writing # and its name after that of the file";
/** These many digits tell any two numbers of single precision apart. */
const SINGLE_DIGITS = 9;

type Named = DataArray & { readonly meaning: Meaning };

/** Vectors that are named after keys and metrics are columns, and the rest of a saved workspace is passed over. */
export function tableOfVariables(outline: Outline, variables: readonly Variable[], wanted: string | undefined): Table {
  const [loss] = losses(variables);
  if (loss && wanted === undefined) throw new InputError(`${loss}; for another variable, ${HOW_TO_CHOOSE}`);
  const plain = variables.filter((variable) => !isStack(variable));
  const named = namedArrays(outline, plain);
  const metrics = wanted === undefined ? metricsAmong(named) : [];
  const values =
    metrics.length > 0 ? metrics : [chosenArray(outline, wanted === undefined ? plain : variables, wanted)];
  const fits = (array: DataArray): boolean => layoutOf(array) === layoutOf(values[0]);
  const keys = named.filter(
    (key) => key.meaning.holds === "key" && (fits(key) || (sizeOf(key) > 1 && key.meaning.usual?.length !== 1)),
  );
  const isTable = metrics.length === 0 || (metrics.length === 1 && metrics[0].meaning.usual && !keys.some(fits));
  if (isTable && !isVector(values[0])) return tableOfMatrix(outline, values[0]);
  const columns = [...keys, ...values.map((array) => ({ ...asSaved(array), name: metricName(outline, array) }))];
  if (columns.every(fits)) return tableOfVectors(columns);
  const hint = "give each key and metric one element for each point, as ndgrid and meshgrid do";
  throw new InputError([`its variables differ in size; ${hint}:`, ...listVariables(columns)].join("\n"));
}

/** A workspace is full of single letters, so these count only if nothing else names a metric. */
function metricsAmong(named: readonly Named[]): Named[] {
  const all = named.filter(({ meaning }) => meaning.holds === "metric");
  const proper = all.find(({ meaning }) => !meaning.usual);
  const fitting = all.filter((array) => !proper || !array.meaning.usual || layoutOf(array) === layoutOf(proper));
  const spelled = fitting.filter(({ meaning }) => meaning.usual?.length !== 1);
  return spelled.length > 0 ? spelled : fitting;
}

/** The arrays that may be columns. One under a usual heading yields to one with the name itself. */
function namedArrays(outline: Outline, variables: readonly Variable[]): Named[] {
  const named = variables.filter(isArray).flatMap((array) => {
    const name = asHeading(outline, array.name);
    const meaning = meaningOfVariable(outline, name);
    const fewest = Math.max(fewestPoints(outline), meaning?.holds === "key" && meaning.usual?.length === 1 ? 2 : 1);
    const isConstant = meaning?.usual && sizeOf(array) < fewest;
    return meaning && !isConstant ? { ...array, name, meaning } : [];
  });
  const proper = named.filter(({ meaning }) => !meaning.usual).map(({ meaning }) => meaning.name);
  return named.filter(({ meaning }) => !(meaning.usual && proper.includes(meaning.name)));
}

/** A single letter, such as n, stands for a key only if that is swept or the rows are the points. */
function meaningOfVariable(outline: Outline, name: string): Meaning | undefined {
  const [meaning] = meaningsOf(outline, splitUnit(outline, name).bare);
  const isLetter = meaning?.holds === "key" && meaning.usual?.length === 1;
  return isLetter && hasSweep(outline) && !(meaning.name in outline.axes) ? undefined : meaning;
}

function layoutOf({ shape }: DataArray): string {
  return shape.filter((length) => length !== 1).join();
}

function fewestPoints(outline: Outline): number {
  return sweptKeys(outline).reduce((count, key) => count * (outline.axes[key]?.length ?? 2), 1);
}

/** Numbers of single precision get their own shortest form, since a double's would claim digits that they lack. */
function asSaved(array: DataArray): DataArray {
  if (array.holds !== "numbers") return array;
  const values = Array.from({ length: sizeOf(array) }, (_, index) => Number(array.cell(index)));
  const isLong = (value: number): boolean => Math.abs(Number(value.toPrecision(SINGLE_DIGITS)) - value) > 0;
  if (!values.every((value) => !isLong(value) || Math.fround(value) === value)) return array;
  const cell = (index: number): string => {
    const value = values[index];
    const forms = Array.from({ length: SINGLE_DIGITS }, (_, i) => Number(value.toPrecision(i + 1)));
    return String((isLong(value) && forms.find((form) => Math.fround(form) === value)) || value);
  };
  return { ...array, cell };
}

/** A field of a struct counts by its own name, unless the whole is a key such as fading.kappa. */
function asHeading(outline: Outline, name: string): string {
  return meaningOfVariable(outline, name) ? name : name.replace(/.*\./, "");
}

/** Values under any other name are those of the first metric, as in a text without a header. */
function metricName(outline: Outline, { name }: DataArray): string {
  const heading = asHeading(outline, name);
  return meaningOfVariable(outline, heading)?.holds === "metric" ? heading : firstMetric(outline);
}

function chosenArray(outline: Outline, variables: readonly Variable[], wanted: string | undefined): DataArray {
  const taken = variables
    .map(({ name }) => name)
    .filter((name) => meaningOfVariable(outline, asHeading(outline, name)));
  const possible =
    wanted === undefined
      ? variables
          .filter(isNumeric)
          .filter((array) => sizeOf(array) >= fewestPoints(outline) && !taken.includes(array.name))
      : [findArray(variables, wanted) ?? []].flat();
  if (possible.length === 1) return possible[0];
  const cause = wanted === undefined ? "no variable is named after a metric" : `there is no variable ${quote(wanted)}`;
  const hint = `name one ${firstMetric(outline)}, or ${HOW_TO_CHOOSE}`;
  throw new InputError([`${cause}; ${hint}:`, ...listVariables(variables)].join("\n"));
}

/** The swept keys and then the first metric, in its columns or else in its rows. */
function tableOfMatrix(outline: Outline, matrix: DataArray): Table {
  const width = sweptKeys(outline).length + 1;
  const across = matrix.shape.length === 2 ? matrix.shape.lastIndexOf(width) : -1;
  const header = [...sweptKeys(outline), metricName(outline, matrix)];
  if (across >= 0) return { ...tableOfVectors(vectorsAlong(matrix, 1 - across, width).map(asSaved)), header };
  const hint = width > 1 ? `give it the columns ${header.join(", ")}` : "sweep the keys that its first columns hold";
  throw new InputError(
    `the array is ${matrix.shape.join("×")}; ${hint}, or choose a part, as with #${matrix.name}(:,2)`,
  );
}
