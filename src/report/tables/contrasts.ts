import type { MetricName } from "../../model/kinds/registry.js";
import type { PointResult, Result } from "../../run/results.js";
import {
  type Change,
  changeCaveats,
  changeSentences,
  changesOf,
  describeSize,
  type Standing,
} from "../wording/contrasts.js";
import { GROUP } from "../wording/groups.js";
import { shortMetricTitle } from "../wording/labels.js";
import { chosenMetrics, sweptKeys } from "../wording/summary.js";
import { plainText } from "./columns.js";
import { type Column, keyColumns, rowsOf, type Section } from "./section.js";

/** More would not fit across a terminal. */
const METRICS_PER_TABLE = 4;

const CELLS: Readonly<Record<Standing, (size: string) => string>> = {
  clear: (size) => size,
  doubtful: (size) => `${size} ?`,
  noise: (size) => `(${size})`,
  unknown: () => "no comparison",
  same: () => "none",
};
const LEGEND: Partial<Record<Standing, string>> = {
  noise: "( ) no difference beyond the noise",
  doubtful: "? may be chance",
};

/** The answer to `against`, for a terminal or a page. */
export interface ContrastSummary {
  readonly heading: string;
  readonly sentences: readonly string[];
  readonly caveats: readonly string[];
  /** Every change, unless the sentences have given them all. */
  readonly tables: readonly Section[];
}

export function contrastSummary(result: Result): ContrastSummary | undefined {
  const changes = changesOf(result);
  if (changes.length === 0) return undefined;
  const reference = plainText(String(result.experiment.against));
  const metrics = [...new Set(changes.map(({ metric }) => metric))];
  const allSaid = sweptKeys(result).length === 1 && metrics.length <= (chosenMetrics(result)?.length ?? 1);
  const tables = Array.from({ length: allSaid ? 0 : Math.ceil(metrics.length / METRICS_PER_TABLE) }, (_, index) => {
    const some = metrics.slice(index * METRICS_PER_TABLE, (index + 1) * METRICS_PER_TABLE);
    return { heading: `Change from ${reference}${index > 0 ? ", continued" : ""}`, ...tableOf(result, changes, some) };
  });
  return {
    heading: `Against ${reference}`,
    sentences: changeSentences(result, changes),
    caveats: changeCaveats(result, changes),
    tables,
  };
}

function groupCell({ point, group }: Row): string | undefined {
  return group === undefined ? point.groups && "(all)" : plainText(group);
}

interface Row {
  readonly point: PointResult;
  readonly group?: string;
  readonly cells: Map<MetricName, string>;
}

/** A row for each point and each of its groups. The changes of one row follow one another. */
function tableOf(result: Result, all: readonly Change[], metrics: readonly MetricName[]): Omit<Section, "heading"> {
  const changes = all.filter(({ metric }) => metrics.includes(metric));
  const rows: Row[] = [];
  for (const { point, group, metric, found, standing } of changes) {
    const last = rows.at(-1);
    if (last?.point !== point || last.group !== group) rows.push({ point, group, cells: new Map() });
    rows[rows.length - 1].cells.set(metric, CELLS[standing](describeSize(found)));
  }
  const columns = metrics.map(
    (metric): Column<Row> => [shortMetricTitle(metric, result.experiment), ({ cells }) => cells.get(metric)],
  );
  const legend = Object.entries(LEGEND).filter(([marked]) => changes.some(({ standing }) => standing === marked));
  return {
    rows: rowsOf(rows, [...keyColumns(result), [GROUP, groupCell], ...columns]),
    legend: legend.map(([, meaning]) => meaning).join("; "),
  };
}
