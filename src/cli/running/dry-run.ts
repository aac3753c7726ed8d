import { WORK_PER_SECOND, workPerSample } from "../../model/experiment/effort.js";
import type { Point } from "../../model/experiment/experiment.js";
import { brief } from "../../model/values/quantity.js";
import type { StudyFile } from "../../node/experiment-files.js";
import { toCsv } from "../../report/data/csv.js";
import { toJson } from "../../report/data/json.js";
import { alignColumns, plainText } from "../../report/tables/columns.js";
import { describeParams } from "../../report/wording/labels.js";
import type { RunFlags } from "./flags.js";

function mostSamples({ effort }: Point): number {
  return "samples" in effort ? effort.samples : effort.maxSamples;
}

function describeEffort({ effort }: Point): string {
  if ("samples" in effort) return `${brief(effort.samples)} samples`;
  return `precision ${brief(100 * effort.precision)}%, at most ${brief(effort.maxSamples)} samples`;
}

function describeDuration(seconds: number): string {
  const units = [
    [86_400, "days"],
    [3600, "hours"],
    [60, "minutes"],
  ] as const;
  const [size, unit] = units.find(([length]) => seconds >= 2 * length) ?? [1, "s"];
  return `${brief(seconds / size, 2)} ${unit}`;
}

function planTable({ file, study: { points, kind } }: StudyFile): string {
  const samples = points.reduce((total, point) => total + mostSamples(point), 0);
  const work = points.reduce((total, point) => total + mostSamples(point) * workPerSample(point.scenario), 0);
  const rows = points.map((point) => [
    plainText(describeParams(point.params)) || "the one point",
    describeEffort(point),
  ]);
  return [
    `${plainText(file)}: ${kind}, ${points.length} ${points.length === 1 ? "point" : "points"}`,
    ...alignColumns(rows).map((line) => `  ${line}`),
    `At most ${brief(samples)} samples in all, which is roughly ${describeDuration(work / WORK_PER_SECOND)} on one thread.\n`,
  ].join("\n");
}

/** The points and the effort of a run that is not made. */
export function describePlan(studies: readonly StudyFile[], format: RunFlags["format"], several: boolean): string {
  if (format === "table") return studies.map(planTable).join("\n");
  if (format === "csv") {
    const rows = studies.flatMap(({ file, study }) =>
      study.points.map((point) => [file, describeParams(point.params), describeEffort(point)]),
    );
    return toCsv([["file", "point", "effort"], ...rows]);
  }
  const plans = studies.map(({ study }) => ({
    experiment: study.described,
    points: study.points.map(({ params, effort }) => ({ params, ...effort })),
  }));
  return toJson(several ? { plans } : plans[0]);
}
