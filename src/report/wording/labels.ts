import type { Settings } from "../../model/experiment/keys.js";
import type { MetricName } from "../../model/experiment/metrics.js";
import { brief, toDecibels } from "../../model/values/quantity.js";
import type { Value } from "../../model/values/readers.js";
import type { Result } from "../../run/results.js";
import { plainText } from "../tables/columns.js";

type Experiment = Result["experiment"];

interface Label {
  readonly name: string;
  readonly symbol?: string;
  readonly unit?: string;
}

const KEY_LABELS: Readonly<Record<string, Label>> = {
  access: { name: "Access" },
  addition: { name: "Addition of the interferers" },
  at: { name: "Value", symbol: "x" },
  arrivalRate: { name: "Arrival rate per station", symbol: "λ", unit: "frames/s" },
  averageLimit: { name: "Mean interference limit", unit: "dB" },
  capture: { name: "Capture" },
  dataRate: { name: "Data rate", unit: "Mb/s" },
  errorRate: { name: "Frame error rate", symbol: "Pₑ" },
  fading: { name: "Fading" },
  interferer: { name: "Fading of the interferers" },
  interferers: { name: "Number of interferers", symbol: "n" },
  load: { name: "Offered load", symbol: "G" },
  maxAttempts: { name: "Attempts per frame" },
  meanSir: { name: "Mean SIR", unit: "dB" },
  phy: { name: "Physical layer" },
  pathLossExponent: { name: "Path-loss exponent" },
  payloadBytes: { name: "Payload", unit: "bytes" },
  peakLimit: { name: "Peak interference limit", unit: "dB" },
  propagation: { name: "Propagation delay", symbol: "τ" },
  queue: { name: "Queue length" },
  rate: { name: "Rate", unit: "bit/s/Hz" },
  retryDelay: { name: "Mean retry delay", unit: "packet times" },
  seed: { name: "Seed" },
  stages: { name: "Backoff stages" },
  stations: { name: "Number of stations", symbol: "N" },
  threshold: { name: "Capture threshold", symbol: "z₀", unit: "dB" },
  window: { name: "Initial window", symbol: "W" },
};

/** CSMA counts time in packet durations. */
const CSMA_KEY_LABELS: Readonly<Record<string, Label>> = {
  arrivalRate: { ...KEY_LABELS.arrivalRate, unit: "per packet time" },
  propagation: { name: "Propagation delay", symbol: "a" },
};

const NORMALIZED_THRESHOLD: Label = { name: "Normalised threshold", symbol: "z̃₀", unit: "dB" };
const GREEK: Readonly<Record<string, string>> = { alpha: "α", eta: "η", kappa: "κ", mu: "μ", omega: "Ω", sigma: "σ" };

/** Keys whose values need no name beside them in a legend. */
const SELF_EXPLANATORY_KEYS = ["access", "addition", "fading", "model", "phy", "variable"];

/** `short` heads a narrow column. */
const METRIC_LABELS: Readonly<Record<MetricName, Label & { readonly short?: string }>> = {
  cdf: { name: "CDF", symbol: "F(x)" },
  goodnessOfFit: { name: "Largest gap between the CDFs" },
  outage: { name: "Outage probability" },
  throughput: { name: "Throughput", symbol: "S" },
  throughputMbps: { name: "Throughput", unit: "Mb/s", short: "Mb/s" },
  captureProbability: { name: "Capture probability", short: "capture" },
  offeredLoad: { name: "Offered load", symbol: "G", short: "load" },
  failureProbability: { name: "Failure probability", symbol: "p", short: "failure" },
  dropProbability: { name: "Drop probability", short: "drop" },
  meanDelay: { name: "Mean delay", unit: "s" },
  delayP50: { name: "Median delay", unit: "s" },
  delayP90: { name: "90th percentile of delay", unit: "s" },
  delayP99: { name: "99th percentile of delay", unit: "s" },
  fairness: { name: "Jain's fairness index" },
  ergodicCapacity: { name: "Ergodic capacity", unit: "bit/s/Hz" },
  delayLimitedCapacity: { name: "Delay-limited capacity", unit: "bit/s/Hz" },
};

function keyLabel(key: string, { kind, thresholdMode }: Experiment): Label {
  const [owner, parameter] = key.split(".");
  if (parameter) {
    const name = owner === "interferer" ? "Interferer's" : "Fading parameter";
    return { name, symbol: GREEK[parameter] ?? parameter, unit: parameter === "sigma" ? "dB" : undefined };
  }
  if (key === "threshold" && thresholdMode === "normalized") return NORMALIZED_THRESHOLD;
  return (kind === "csma" && CSMA_KEY_LABELS[key]) || KEY_LABELS[key] || { name: key };
}

function titleOf({ name, symbol, unit }: Label): string {
  return [name, symbol, unit && `(${unit})`].filter(Boolean).join(" ");
}

/** "Offered load G", for an axis. */
export function keyTitle(key: string, experiment: Experiment): string {
  return titleOf(keyLabel(key, experiment));
}

/** "Mean delay (s)", for an axis or a heading. */
export function metricTitle(metric: MetricName, experiment: Experiment): string {
  // Stored results may hold a metric of a later release.
  const label = METRIC_LABELS[metric] ?? { name: plainText(metric) };
  return titleOf(label.unit === "s" ? { ...label, unit: timeUnit(experiment) } : label);
}

export function shortMetricTitle(metric: MetricName): string {
  return METRIC_LABELS[metric].short ?? metric;
}

export function timeUnit({ kind }: Experiment): string {
  return kind === "csma" ? "packet times" : "s";
}

/** Whether a key is a power ratio that is stored linear and shown in dB. */
export function isShownInDecibels(key: string): boolean {
  return KEY_LABELS[key]?.unit === "dB";
}

/** A key's value as one would write it in an experiment file. */
export function describeValue(key: string, value: Value): string {
  if (typeof value === "string") return plainText(value);
  if (typeof value !== "number") return `[${value.map((item) => brief(item)).join(", ")}]`;
  if (isShownInDecibels(key)) return `${brief(toDecibels(value), 4)} dB`;
  return Number.isSafeInteger(value) ? String(value) : brief(value);
}

/** "load 5, threshold 6 dB" */
export function describeParams(params: Settings): string {
  return Object.entries(params)
    .map(([key, value]) => `${key} ${describeValue(key, value)}`)
    .join(", ");
}

/** "throughput at load 5" */
export function describePlace(metric: string, params: Settings): string {
  return [metric, describeParams(params)].filter(Boolean).join(" at ");
}

/** "Rice(κ=2) × η-μ(η=0.3, μ=1)" */
export function typeset(expression: string): string {
  return expression
    .replace(/\b(alpha|eta|kappa|mu|omega|sigma)\b/g, (name) => GREEK[name])
    .replace(/\b(hoyt|nakagami|rayleigh|rice|weibull)\b/g, (name) => name[0].toUpperCase() + name.slice(1))
    .replaceAll("*", "×");
}

/** "z₀ = 6 dB", for a legend. */
export function legendEntry(key: string, value: Value, experiment: Experiment): string {
  const shown = typeset(describeValue(key, value));
  if (SELF_EXPLANATORY_KEYS.includes(key)) return shown;
  const { symbol, unit } = keyLabel(key, experiment);
  if (!symbol && typeof value !== "number") return `${key}: ${shown}`;
  const owner = key.startsWith("interferer.") ? "interferer " : "";
  const suffix = unit && typeof value === "number" && !isShownInDecibels(key) ? ` ${unit}` : "";
  return `${owner}${symbol ?? key} = ${shown}${suffix}`;
}

/** For a title or a sentence that goes inside another. */
export function uncapitalised(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}

export function nameOf({ experiment, run }: Result): string {
  return plainText(experiment.title || run.file || experiment.kind);
}
