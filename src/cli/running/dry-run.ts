import { mostSamples, secondsForResult, WORK_PER_SECOND } from "../../model/experiment/effort.js";
import type { Point } from "../../model/experiment/experiment.js";
import { brief } from "../../model/values/quantity.js";
import type { StudyFile } from "../../node/experiment-files.js";
import { toCsv } from "../../report/data/csv.js";
import { toJson } from "../../report/data/json.js";
import { alignColumns, plainText } from "../../report/tables/columns.js";
import { describeParams } from "../../report/wording/labels.js";
import { Job } from "../../run/job.js";
import { hasChoice } from "../../run/method.js";
import type { RunFlags } from "./flags.js";

/** What the command takes to start. */
const START_SECONDS = 0.5;
/** The machine's own speed makes a smaller factor than this meaningless. */
const WORTH_A_RANGE = 2;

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

/** On one thread of an ordinary machine, with the warm-ups and the formulas. */
function mostSeconds(points: readonly Point[], only: RunFlags["only"], outlook: "likely" | "longest"): number {
  const simulating = (point: Point): number => {
    if (only === "analytic") return 0;
    const choices = outlook === "longest" && hasChoice(point) ? [false, true] : [false];
    const jobs = choices.map((weighted) => new Job(point, { weighted }));
    return Math.max(...jobs.map((job) => job.workOfRun(job.limit)[outlook])) / WORK_PER_SECOND;
  };
  return points.reduce(
    (total, point) => total + simulating(point) + secondsForResult(point, only !== "simulation"),
    START_SECONDS,
  );
}

function planTable({ file, study: { points, kind } }: StudyFile, only: RunFlags["only"]): string {
  const samples = points.reduce((total, point) => total + mostSamples(point.effort), 0);
  const [likely, longest] = [mostSeconds(points, only, "likely"), mostSeconds(points, only, "longest")];
  const cause = points.some(hasChoice) ? "all points need importance sampling" : "some stations starve";
  const range = longest > WORTH_A_RANGE * likely ? `, or up to ${describeDuration(longest)} if ${cause}` : "";
  const rows = points.map((point) => [
    plainText(describeParams(point.params)) || "the one point",
    describeEffort(point),
  ]);
  return [
    `${plainText(file)}: ${kind}, ${points.length} ${points.length === 1 ? "point" : "points"}`,
    ...alignColumns(rows).map((line) => `  ${line}`),
    `At most ${brief(samples)} samples in all, which is roughly ${describeDuration(likely)} on one thread${range}.\n`,
  ].join("\n");
}

/** The points and the effort of a run that is not made. */
export function describePlan(studies: readonly StudyFile[], { format, only }: RunFlags, several: boolean): string {
  if (format === "table") return studies.map((study) => planTable(study, only)).join("\n");
  if (format === "csv") {
    const rows = studies.flatMap(({ file, study }) =>
      study.points.map((point) => [file, describeParams(point.params), describeEffort(point)]),
    );
    return toCsv([["file", "point", "effort"], ...rows]);
  }
  const plans = studies.map(({ study }) => ({
    experiment: study.described,
    points: study.points.map(({ params, effort }) => ({ params, ...effort })),
    seconds: mostSeconds(study.points, only, "likely"),
    longestSeconds: mostSeconds(study.points, only, "longest"),
  }));
  return toJson(several ? { plans } : plans[0]);
}
