import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { InputError, quote } from "../../model/errors.js";
import type { Experiment } from "../../model/experiment/experiment.js";
import { comparableMetrics } from "../../model/experiment/metrics.js";
import {
  type DataArray,
  findArray,
  isArray,
  isNumeric,
  isVector,
  listVariables,
  sizeOf,
  tableOfVectors,
  type Variable,
  vectorsAlong,
} from "../arrays/array.js";
import { readDataFile } from "../files/data-file.js";
import type { Table } from "../tables/table.js";
import { readTable } from "../tables/table.js";
import { textOf } from "../text/text.js";
import { chooseSheet } from "../workbooks/workbook.js";
import { roleOf, sweptKeys } from "./columns.js";

const MAX_BYTES = 10e6;
const HOW_TO_CHOOSE = "choose one by writing # and its name after that of the file";

/** The table in a file. `mine.xlsx#theory` names a sheet, and `mine.mat#S` a variable. */
export function readExpectedTable(experiment: Experiment, written: string, folder: string): Table {
  const mark = existsSync(resolve(folder, written)) ? -1 : written.lastIndexOf("#");
  const [path, part] = mark < 0 ? [written, undefined] : [written.slice(0, mark), written.slice(mark + 1)];
  const file = readDataFile(resolve(folder, path), MAX_BYTES);
  if (file.holds === "sheets") return chooseSheet(file.sheets, part, HOW_TO_CHOOSE).table;
  if (file.holds === "variables") return tableOfVariables(experiment, file.variables, part);
  if (part === undefined) return readTable(textOf(file.bytes));
  throw new InputError(`a text file has no sheets or variables; remove ${quote(`#${part}`)}`);
}

/** Vectors that are named after keys and metrics are columns, and the rest of a saved workspace is passed over. */
function tableOfVariables(experiment: Experiment, variables: readonly Variable[], wanted: string | undefined): Table {
  const named = (role: "key" | "metric"): DataArray[] =>
    variables
      .filter(isArray)
      .map((array) => ({ ...array, name: asHeading(experiment, array.name) }))
      .filter(({ name }) => roleOf(experiment, name) === role);
  const metrics = wanted === undefined ? named("metric") : [];
  const values = metrics.length > 0 ? metrics : [chosenArray(experiment, variables, wanted)];
  if (values.length === 1 && metrics.length === 0 && !isVector(values[0])) return tableOfMatrix(experiment, values[0]);
  const keys = named("key").filter((key) => sizeOf(key) > 1 || sizeOf(values[0]) === 1);
  const columns = [...keys, ...values.map((array) => ({ ...array, name: metricName(experiment, array) }))];
  const layoutOf = ({ shape }: DataArray): string => shape.filter((length) => length !== 1).join();
  if (columns.every((array) => layoutOf(array) === layoutOf(values[0]))) return tableOfVectors(columns);
  const hint = "give each key and metric one element for each point, as ndgrid and meshgrid do";
  throw new InputError([`its variables differ in size; ${hint}:`, ...listVariables(columns)].join("\n"));
}

/** A field of a struct counts by its own name, unless the whole is a key such as fading.kappa. */
function asHeading(experiment: Experiment, name: string): string {
  return roleOf(experiment, name) ? name : name.replace(/.*\./, "");
}

/** Values under any other name are those of the first metric, as in a text without a header. */
function metricName(experiment: Experiment, { name }: DataArray): string {
  const heading = asHeading(experiment, name);
  return roleOf(experiment, heading) === "metric" ? heading : comparableMetrics(experiment.kind)[0];
}

function chosenArray(experiment: Experiment, variables: readonly Variable[], wanted: string | undefined): DataArray {
  const possible =
    wanted === undefined
      ? variables
          .filter(isNumeric)
          .filter(
            (array) =>
              sizeOf(array) >= experiment.points.length && !roleOf(experiment, asHeading(experiment, array.name)),
          )
      : [findArray(variables, wanted) ?? []].flat();
  if (possible.length === 1) return possible[0];
  const cause = wanted === undefined ? "no variable is named after a metric" : `there is no variable ${quote(wanted)}`;
  const hint = `name one ${comparableMetrics(experiment.kind)[0]}, or ${HOW_TO_CHOOSE}`;
  throw new InputError([`${cause}; ${hint}:`, ...listVariables(variables)].join("\n"));
}

/** The swept keys and then the first metric, in its columns or else in its rows. */
function tableOfMatrix(experiment: Experiment, matrix: DataArray): Table {
  const width = sweptKeys(experiment).length + 1;
  const across = matrix.shape.length === 2 ? matrix.shape.lastIndexOf(width) : -1;
  if (across >= 0) return { ...tableOfVectors(vectorsAlong(matrix, 1 - across, width)), header: null };
  const columns = [...sweptKeys(experiment), comparableMetrics(experiment.kind)[0]].join(", ");
  throw new InputError(
    `the array is ${matrix.shape.join("×")}; give it the columns ${columns}, or choose a part, as with #${matrix.name}(:,2)`,
  );
}
