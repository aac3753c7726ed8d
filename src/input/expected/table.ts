import { existsSync } from "node:fs";
import { InputError } from "../../model/errors.js";
import { type ExpectedTable, type Outline, refuseFormula } from "../../model/experiment/expected.js";
import { withNotices } from "../tables/notices.js";
import { readExpectedTable, splitPart } from "./file.js";
import { join } from "./join.js";
import { axesOfCurve, axesOfTable } from "./own-rows.js";

/** Opens the file that `expected` names, relative to `folder`. */
export function openExpectedTable(outline: Outline, written: string, folder: string): ExpectedTable {
  const { file, part } = splitPart(written, folder);
  if (!existsSync(file)) refuseFormula(written, "is no file");
  const table = namingFile(written, () => readExpectedTable(outline, file, part));
  const explaining = <T>(step: () => T): T => namingFile(written, () => withNotices(table.notices, step));
  return explaining(() => {
    if (table.rows.length === 0) throw new InputError("it holds no rows of numbers; give one row for each point");
    return {
      axes: table.isCurve ? axesOfCurve(outline, table) : axesOfTable(outline, table),
      valuesAt: (points) => explaining(() => join(outline, table, points)),
    };
  });
}

function namingFile<T>(written: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map(({ message }) => ({ path: [], message: `${written}: ${message}` })));
  }
}
