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
import { stepCounts } from "../../run/solve/steps.js";
import type { Study } from "../../run/study.js";
import type { RunFlags } from "./flags.js";

/** What the command takes to start. */
const START_SECONDS = 0.5;
/** The machine's own speed makes a smaller factor than this meaningless. */
const WORTH_A_RANGE = 2;

function describeWork(study: Study, point: Point): string {
  const search = study.solve
    ? `at most ${stepCounts(study).runs} runs to solve for ${study.solve.key}, each of up to `
    : "";
  return search + describeEffort(point);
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

/** On one thread of an ordinary machine, with the warm-ups and the formulas. */
function mostSeconds(study: Study, only: RunFlags["only"], outlook: "likely" | "longest"): number {
  const simulating = (point: Point): number => {
    if (only === "analytic") return 0;
    const choices = outlook === "longest" && hasChoice(point) ? [false, true] : [false];
    const jobs = choices.map((weighted) => new Job(point, { weighted }));
    return Math.max(...jobs.map((job) => job.workOfRun(job.limit)[outlook])) / WORK_PER_SECOND;
  };
  const { runs, evaluations } = stepCounts(study);
  const results = runs + (only === "simulation" ? 0 : evaluations);
  return (
    START_SECONDS +
    sumOver(study, (point) => runs * simulating(point) + results * secondsForResult(point, only !== "simulation"))
  );
}

/** With `solve`, a point costs what the dearer end of its range does. */
function sumOver({ points, experiment }: Study, costOf: (point: Point) => number): number {
  const ends = experiment.points.length / points.length;
  const costAt = (index: number): number =>
    Math.max(...experiment.points.slice(index * ends, (index + 1) * ends).map(costOf));
  return points.reduce((total, _, index) => total + costAt(index), 0);
}

function planTable({ file, study }: StudyFile, only: RunFlags["only"]): string {
  const { points, kind } = study;
  const samples = stepCounts(study).runs * sumOver(study, ({ effort }) => mostSamples(effort));
  const [likely, longest] = [mostSeconds(study, only, "likely"), mostSeconds(study, only, "longest")];
  const cause = points.some(hasChoice) ? "all points need importance sampling" : "some stations starve";
  const range = longest > WORTH_A_RANGE * likely ? `, or up to ${describeDuration(longest)} if ${cause}` : "";
  const rows = points.map((point) => [
    plainText(describeParams(point.params)) || "the one point",
    plainText(describeWork(study, point)),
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
      study.points.map((point) => [file, describeParams(point.params), describeWork(study, point)]),
    );
    return toCsv([["file", "point", "effort"], ...rows]);
  }
  const plans = studies.map(({ study }) => ({
    experiment: study.described,
    points: study.points.map(({ params, effort }) => ({
      params,
      ...effort,
      ...(study.solve && { runs: stepCounts(study).runs }),
    })),
    seconds: mostSeconds(study, only, "likely"),
    longestSeconds: mostSeconds(study, only, "longest"),
  }));
  return toJson(several ? { plans } : plans[0]);
}
