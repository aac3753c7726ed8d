import { firstLines, InputError, quote } from "../../model/errors.js";
import type { Outline } from "../../model/experiment/expected.js";
import { lookUpKey } from "../../model/experiment/keys.js";
import { firstMetric } from "../../model/experiment/metrics.js";
import { kindSpec } from "../../model/kinds/registry.js";
import { findName } from "../../model/values/names.js";
import type { Table } from "../tables/table.js";
import { meaningsOf, splitUnit } from "./headings.js";
import { sweptKeys, unitInSweep } from "./outline.js";

const MAX_LISTED = 12;
/** How far a count that was read off a figure may lie from a whole number. */
const READING_ERROR = 0.25;

/** WebPlotDigitizer gives each curve two columns, X and Y, with its name above them. */
export function holdsCurves(outline: Outline, table: Table): boolean {
  const others = table.header?.filter((heading) => !/^[xy]$/i.test(heading)) ?? [];
  const isKnown = (heading: string): boolean => meaningsOf(outline, splitUnit(outline, heading).bare).length > 0;
  const count = curveStarts(table).length;
  const allPaired = 2 * count + others.length === table.header?.length;
  return count > 0 && allPaired && !others.some(isKnown);
}

function curveStarts({ header }: Table): number[] {
  return (header ?? []).flatMap((heading, i, all) => (/^x,y$/i.test(`${heading},${all[i + 1]}`) ? i : []));
}

/** One curve, as a table of the swept key and a metric. */
export function tableOfCurve(outline: Outline, table: Table, wanted: string | undefined): Table {
  const starts = curveStarts(table);
  const names = starts.map((start) => table.above?.[start] ?? "");
  const index = chosenCurve(names, wanted);
  const { key, unit } = horizontalAxis(outline);
  const { whole } = lookUpKey(outline.kind, key).reader;
  const rows = table.rows.flatMap(({ line, cells }) => {
    if (cells.length === 0) throw new InputError(`line ${line} is short of cells; part the columns with commas`);
    const [x = "", y = ""] = cells.slice(starts[index]);
    // A shorter curve ends in empty cells.
    if (x === "" && y === "") return [];
    return { line, cells: [whole && !unit ? nearestCount(x) : x, y] };
  });
  return { header: [key, verticalAxis(outline, names[index])], units: [unit, ""], rows };
}

function chosenCurve(names: readonly string[], wanted: string | undefined): number {
  const name = wanted === undefined ? undefined : findName(wanted, names);
  const matches = [...names.keys()].filter(
    (i) => wanted === undefined || (name ? names[i] === name : `${i + 1}` === wanted),
  );
  if (matches.length === 1) return matches[0];
  const called = wanted === undefined ? "" : ` called ${quote(wanted)}`;
  const cause = `it holds ${matches.length || "no"} curves${called}`;
  const list = firstLines(names, MAX_LISTED, (curve, i) => `${i + 1} ${quote(curve)}`);
  throw new InputError(
    [`${cause}; choose one by writing # and its name or number after the file:`, ...list].join("\n"),
  );
}

function horizontalAxis(outline: Outline): { key: string; unit: string } {
  const swept = sweptKeys(outline);
  const keys = swept.length === 1 ? swept : swept.filter((key) => outline.axes[key]?.length !== 1);
  if (keys.length !== 1) {
    const found = keys.length === 0 ? "there is none" : `there are ${keys.join(" and ")}`;
    throw new InputError(`a curve's X is the one swept key, but ${found}; sweep just that key, in the unit of X`);
  }
  const [key] = keys;
  const unit = key === kindSpec(outline.kind).grid?.key ? "" : unitInSweep(outline, key);
  if (unit !== undefined) return { key, unit };
  throw new InputError(`a curve's X is in the unit of the sweep; write every value of ${key} in that one unit`);
}

/** A digitized curve is never exact, so the metric that has the `tolerance` is the one that it shows. */
function verticalAxis(outline: Outline, curve: string): string {
  // A single letter is more likely the label of a curve.
  if (curve.length > 1 && meaningsOf(outline, curve)[0]?.holds === "metric") return curve;
  const [first, tolerated] = [firstMetric(outline), Object.keys(outline.tolerance)];
  if (outline.metrics || tolerated.length === 0 || tolerated.includes(first)) return first;
  if (tolerated.length === 1) return tolerated[0];
  throw new InputError(`a curve's Y may be ${tolerated.join(" or ")}; give a tolerance to its metric alone`);
}

function nearestCount(x: string): string {
  const count = Math.round(Number(x));
  return x !== "" && Math.abs(Number(x) - count) <= READING_ERROR ? String(count) : x;
}
