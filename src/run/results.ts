import type { MetricResult, Verdict } from "../compare/verdict.js";
import type { Settings } from "../model/experiment/key.js";
import { type Kind, kindSpec, type MetricName } from "../model/kinds/registry.js";
import type { Solution } from "./solve/solution.js";

/** The version of the layout of results. */
export const RESULT_FORMAT = 1;

/** The name of a solution where it is listed among metrics. */
export const SOLUTION = "solution";

export interface PointResult {
  /** The swept keys and their values here. Power ratios are linear. */
  params: Settings;
  /** With `solve`. The metrics are then those at `solution.at`. */
  solution?: Solution;
  /** Trials, busy periods or attempts. 0 when nothing was simulated. */
  samples: number;
  /** How a link or an outage was sampled. */
  method?: "plain" | "importance";
  metrics: Record<string, MetricResult>;
  /** The metrics of each group of stations, under its name. */
  groups?: Record<string, Record<string, MetricResult>>;
  /** For a link: outage and error rates fall as the SNR to minus this power. */
  diversityOrder?: number;
  /** Each station's share of the throughput, for dcf and for csma with stations. */
  stationThroughput?: { simulated: number; low: number; high: number }[];
  /** Whether `precision` was reached before `maxSamples`. Absent for a fixed number of samples. */
  precisionReached?: boolean;
  /** Warnings that concern the whole point. */
  notes?: string[];
}

/** What an `expected` function gave between the points of one line of a figure. */
export interface ExpectedCurve {
  /** The swept keys that hold along the line. `at` has the values of the remaining one. */
  params: Settings;
  metric: string;
  at: number[];
  /** Null where the function threw, or gave nothing that can be used. */
  values: (number | null)[];
}

export interface Result {
  format: typeof RESULT_FORMAT;
  /** The version of fadesim. */
  version: string;
  /** Every key, with the defaults filled in. Running it again gives the same points. */
  experiment: { kind: Kind; title?: string; confidence: number; [key: string]: unknown };
  /** The most pressing verdict over the points and their metrics. */
  verdict: Verdict;
  points: PointResult[];
  expectedCurves?: ExpectedCurve[];
  /** What is true of this run alone. */
  run: {
    file?: string;
    started: string;
    seconds: number;
    workers: number;
    host: string;
    node: string;
    /** Samples that came from the journal of an earlier run. */
    reusedSamples: number;
  };
}

export function metricEntries({ metrics }: Pick<PointResult, "metrics">): [MetricName, MetricResult][] {
  return Object.entries(metrics) as [MetricName, MetricResult][];
}

/** A metric of the whole point, or of one of its groups. */
export interface Finding {
  readonly group?: string;
  readonly metric: MetricName;
  /** The metric's name, with its group in front: "far.throughput". */
  readonly name: string;
  readonly found: MetricResult;
}

/** Every metric of a point, and then those of its groups. */
export function findingsOf(point: Pick<PointResult, "metrics" | "groups">): Finding[] {
  const ofGroups = Object.entries(point.groups ?? {}).flatMap(([group, metrics]) =>
    metricEntries({ metrics }).map(([metric, found]) => ({ group, metric, name: `${group}.${metric}`, found })),
  );
  return [...metricEntries(point).map(([metric, found]) => ({ metric, name: metric, found })), ...ofGroups];
}

/** The results that a file's verdict rests on. An incidental metric that is not settled counts only if it was asked for. */
export function decisive(kind: Kind, point: PointResult): MetricResult[] {
  const passedOver = ({ metric, found }: Finding): boolean =>
    found.verdict === "inconclusive" &&
    !found.expected &&
    !found.tolerance &&
    !!kindSpec(kind).metrics[metric].incidental;
  return findingsOf(point).flatMap((finding) => (passedOver(finding) ? [] : finding.found));
}

/** The same for equal values of the swept keys, in whatever order the sweep names them, or to so many `digits`. */
export function paramsKey({ params }: Pick<PointResult, "params">, digits?: number): string {
  const entries = Object.entries(params).sort(([a], [b]) => (a < b ? -1 : 1));
  if (digits === undefined) return JSON.stringify(entries);
  return JSON.stringify(entries, (_, value) => (typeof value === "number" ? value.toExponential(digits - 1) : value));
}
