import { InputError, Problems, quote } from "../../model/errors.js";
import type { Axes, Outline } from "../../model/experiment/expected.js";
import { holdsFormula } from "../../model/experiment/formula-values.js";
import { MAX_POINTS } from "../../model/experiment/sweep.js";
import type { Value } from "../../model/values/readers.js";
import type { Row } from "../tables/rows.js";
import type { Table } from "../tables/table.js";
import { type Column, columnsOf, mayBeInDecibels, readCell } from "./columns.js";
import { noRowFor } from "./join.js";
import { liesBelowRange, rowsAt } from "./matching.js";
import { hasSweep, sweptKeys } from "./outline.js";

/** The sweep that an experiment without one takes from its table. A column for a key that it sets picks rows. */
export function axesOfTable(outline: Outline, table: Table): Axes {
  const isVector = !table.header && table.rows.length === 1 && sweptKeys(outline).length > 0;
  if (hasSweep(outline) || isVector) return {};
  const keys = columnsOf(outline, table).filter(({ holds }) => holds === "key");
  const free = keys.filter(({ name }) => !(name in outline.fixed));
  // A formula has no value before the points are known.
  const set = keys.filter((key) => !free.includes(key) && !holdsFormula(key.reader, outline.fixed[key.name]));
  if (free.length === 0) return {};
  if (table.lacksRows) throw new InputError("its rows are to be the points, but some have no values");
  const place = set.map(({ name }) => outline.fixed[name]);
  const [rows] = set.length > 0 ? rowsAt([place], table.rows, set) : [table.rows];
  if (rows.length === 0) throw noRowFor(outline, table, set, place);
  const unclear = free.find((key) => mayBeInDecibels(key) && !rows.every(({ cells }) => /db$/i.test(cells[key.index])));
  if (unclear) {
    const { heading } = unclear;
    throw new InputError(`column ${quote(heading)} may be in dB or not; name it ${heading}_dB or ${heading}_linear`);
  }
  return axesOfRows(rows, free);
}

/** What was read off a figure seldom lies on the values of the sweep. Its own X then take their place. */
export function axesOfCurve(outline: Outline, curve: Table): Axes {
  const [x] = columnsOf(outline, curve);
  const places = outline.axes[x.name]?.map((value) => [value]);
  const onSweep = places && rowsAt(places, curve.rows, [x]).every((rows) => rows.length > 0);
  return onSweep ? {} : axesOfRows(curve.rows, [x]);
}

/** A result repeats its points as a sweep, so the rows must hold every combination of their keys' values. */
function axesOfRows(all: readonly Row[], keys: readonly Column[]): Axes {
  const possible = all.filter((row) => !keys.some((key) => liesBelowRange(row, key)));
  const problems = new Problems();
  const places = (possible.length > 0 ? possible : all).map((row) =>
    keys.map((key) => problems.attempt([], () => readCell(row, key)) as Value),
  );
  problems.throwIfAny();
  const axes = keys.map((_, i) => distinct(places.map((place) => place[i])));
  const [count, combinations] = [distinct(places).length, axes.reduce((size, values) => size * values.length, 1)];
  if (count > MAX_POINTS) {
    throw new InputError(`its rows make ${count} points, and the limit is ${MAX_POINTS}; pick some with a sweep`);
  }
  if (count < combinations) {
    const names = keys.filter((_, i) => axes[i].length > 1).map(({ name }) => name);
    throw new InputError(
      `its rows hold ${count} of the ${combinations} combinations of ${names.join(" and ")}, and a sweep is a full grid; ` +
        "add the other rows, or pick one curve by setting all of these keys but one",
    );
  }
  return Object.fromEntries(keys.map(({ name }, i) => [name, axes[i]]));
}

function distinct<T>(values: readonly T[]): T[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}
