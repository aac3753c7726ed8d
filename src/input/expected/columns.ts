import { InputError, Problems, quote } from "../../model/errors.js";
import { metricReader } from "../../model/experiment/expected.js";
import type { Experiment } from "../../model/experiment/experiment.js";
import { keyNames, lookUpKey } from "../../model/experiment/keys.js";
import { comparableMetrics } from "../../model/experiment/metrics.js";
import { findName, nearestName, suggest } from "../../model/values/names.js";
import type { Reader } from "../../model/values/readers.js";
import type { Table } from "../tables/table.js";

const WITH_UNIT = /^(.+?)(?:\s*[([](.*)[)\]]|[\s_]*(db)|[\s_]+([nuµμm]?s))$/i;

/** A column of a table of expected values. */
export interface Column {
  readonly index: number;
  readonly holds: "key" | "metric";
  readonly name: string;
  readonly reader: Reader;
  /** From the header. It holds for the cells that have none of their own. */
  readonly unit: string;
}

export function sweptKeys({ points }: Experiment): string[] {
  return Object.keys(points[0].params);
}

/** What each column holds. Those that hold nothing of use are left out. */
export function columnsOf(experiment: Experiment, table: Table): Column[] {
  const header = table.header ?? impliedHeader(experiment, table.rows[0].cells.length);
  const metrics = comparableMetrics(experiment.kind);
  const problems = new Problems();
  const columns = header.flatMap((written, index) => {
    // pandas and R write their index first, without a name.
    if (written === "" || (index === 0 && /^(unnamed: 0|index|row)$/i.test(written))) return [];
    const [, bare = written, ...units] = WITH_UNIT.exec(written) ?? [];
    if (
      holdsRemarks(
        experiment,
        bare,
        table.rows.map(({ cells }) => cells[index] ?? ""),
      )
    )
      return [];
    const unit = (units.find(Boolean) ?? table.units?.[index] ?? "").replace(/^[([]?-?|[)\]]$/g, "");
    const meaning = problems.attempt([], () => meaningOf(experiment, bare));
    return meaning ? { ...meaning, index, unit } : [];
  });
  const twice = columns.find(({ name }, index) => columns.findIndex((other) => other.name === name) < index);
  if (twice) problems.add([], `two columns hold ${twice.name}; keep one`);
  problems.throwIfAny();
  if (columns.some(({ holds }) => holds === "metric")) return columns;
  throw new InputError(`no column holds a metric; name one ${metrics[0]}`);
}

/** Whether a name, with or without a unit, is that of a key or of a metric. */
export function roleOf(experiment: Experiment, written: string): Column["holds"] | undefined {
  const bare = WITH_UNIT.exec(written)?.[1] ?? written;
  return new Problems().attempt([], () => meaningOf(experiment, bare))?.holds;
}

/** Without a header the columns are the swept keys in their order, if any are given, and then the first metric. */
function impliedHeader(experiment: Experiment, width: number): string[] {
  const header = [...sweptKeys(experiment), comparableMetrics(experiment.kind)[0]];
  if (width === 1 || width === header.length) return header.slice(-width);
  throw new InputError(`it has ${width} columns and no header; add a first line such as ${header.join(",")}`);
}

/** A column without numbers is a note to the reader, unless its name is near that of a key or a metric. */
function holdsRemarks({ kind }: Experiment, name: string, cells: readonly string[]): boolean {
  const known = [...keyNames(kind), ...comparableMetrics(kind)];
  return !nearestName(name, known) && !cells.some((cell) => /^[+\-−]?\.?\d/.test(cell));
}

function meaningOf(experiment: Experiment, written: string): Pick<Column, "holds" | "name" | "reader"> {
  const { kind, fixed } = experiment;
  const metrics = comparableMetrics(kind);
  const metric = findName(written, metrics);
  if (metric) return { holds: "metric", name: metric, reader: metricReader(kind, metric) };
  // MATLAB allows no dot in a name, so `fading_kappa` and `kappa` also stand for `fading.kappa`.
  const meant = [...sweptKeys(experiment), ...Object.keys(fixed)].filter((key) =>
    findName(written, [key.replace(".", ""), key.replace(/.*\./, "")]),
  );
  const key = new Problems().attempt([], () => lookUpKey(kind, meant.length === 1 ? meant[0] : written));
  if (key) return { holds: "key", ...key };
  const hint = suggest(written, [...sweptKeys(experiment), ...metrics]);
  throw new InputError(`column ${quote(written)} is no key or metric; ${hint}`);
}
