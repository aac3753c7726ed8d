import { CASE } from "../../model/experiment/cases.js";
import type { Label, Settings } from "../../model/experiment/key.js";
import { LET_PREFIX } from "../../model/experiment/let.js";
import { isMapping } from "../../model/experiment/sweep.js";
import type { MetricName } from "../../model/kinds/registry.js";
import { KINDS, kindSpec } from "../../model/kinds/registry.js";
import { brief, toDecibels } from "../../model/values/quantity.js";
import type { Value } from "../../model/values/readers.js";
import type { Result } from "../../run/results.js";
import { plainText } from "../tables/columns.js";
import { GROUP } from "./groups.js";

type Experiment = Result["experiment"];

const NORMALIZED_THRESHOLD: Label = { name: "Normalised threshold", symbol: "z̃₀", unit: "dB" };
const GREEK: Readonly<Record<string, string>> = {
  alpha: "α",
  delta: "Δ",
  eta: "η",
  kappa: "κ",
  mu: "μ",
  omega: "Ω",
  sigma: "σ",
};

/** Keys whose values need no name beside them in a legend. */
const SELF_EXPLANATORY_KEYS = [
  "access",
  "addition",
  "fading",
  "gain",
  GROUP,
  "model",
  "modulation",
  "phy",
  "protocol",
  "variable",
];

/** "L" for `let.L`, unless that would pass for a key or for one of the `others` beside it. Any other key is itself. */
export function shortKey(key: string, others: readonly string[] = []): string {
  if (!key.startsWith(LET_PREFIX)) return key;
  const name = key.slice(LET_PREFIX.length);
  const taken = others.includes(name) || KINDS.some((kind) => Object.hasOwn(kindSpec(kind).keys, name));
  return taken ? key : plainText(name);
}

/** "κ" for `let.kappa`, unless another swept key has that symbol. */
function letSymbol(key: string, experiment: Experiment): string {
  const name = shortKey(key);
  const symbol = Object.hasOwn(GREEK, name) ? GREEK[name] : name;
  const others = Object.keys(experiment.sweep ?? {}).filter((other) => other !== key);
  const symbolOf = (other: string) =>
    other.startsWith(LET_PREFIX) ? shortKey(other) : keyLabel(other, experiment).symbol;
  return others.map(symbolOf).includes(symbol) ? key : symbol;
}

function keyLabel(key: string, experiment: Experiment): Label {
  if (key === CASE) return { name: "Case" };
  if (key === GROUP) return { name: "Group" };
  if (key.startsWith(LET_PREFIX)) return { name: "", symbol: letSymbol(key, experiment) };
  const [owner, parameter, ...inner] = key.split(".");
  if (inner.length > 0) {
    const label = keyLabel(inner.join("."), experiment);
    return { name: `${parameter}: ${label.name}`, symbol: label.symbol, unit: label.unit };
  }
  const { kind, thresholdMode } = experiment;
  if (parameter) {
    const name = owner === "interferer" ? "Interferer's" : "Fading parameter";
    return { name, symbol: GREEK[parameter] ?? parameter, unit: parameter === "sigma" ? "dB" : undefined };
  }
  if (key === "threshold" && thresholdMode === "normalized") return NORMALIZED_THRESHOLD;
  return kindSpec(kind).keys[key]?.label ?? { name: key };
}

function titleOf({ name, symbol, unit }: Label): string {
  return [name, symbol, unit && `(${unit})`].filter(Boolean).join(" ");
}

/** "Offered load G", for an axis. */
export function keyTitle(key: string, experiment: Experiment): string {
  return titleOf(keyLabel(key, experiment));
}

/** "Mean delay (s)", for an axis or a heading. */
export function metricTitle(metric: MetricName, { kind }: Experiment): string {
  // Stored results may hold a metric of a later release.
  return titleOf(kindSpec(kind).metrics[metric] ?? { name: plainText(metric) });
}

export function shortMetricTitle(metric: MetricName, { kind }: Experiment): string {
  return kindSpec(kind).metrics[metric]?.short ?? plainText(metric);
}

/** Whether a key is a power ratio that is stored linear and shown in dB. */
export function isShownInDecibels(key: string): boolean {
  return KINDS.some((kind) => kindSpec(kind).keys[key]?.label?.unit === "dB");
}

function inFlowStyle(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inFlowStyle).join(", ")}]`;
  if (!isMapping(value)) return typeof value === "number" ? brief(value) : String(value);
  const entries = Object.entries(value).map(([key, inner]) => `${key}: ${inFlowStyle(inner)}`);
  return `{${entries.join(", ")}}`;
}

/** A key's value as one would write it in an experiment file. */
export function describeValue(key: string, value: Value): string {
  if (typeof value === "string") return plainText(value);
  if (typeof value !== "number") return plainText(inFlowStyle(value));
  if (isShownInDecibels(key)) return `${brief(toDecibels(value), 4)} dB`;
  return Number.isSafeInteger(value) ? String(value) : brief(value);
}

/** "load 5, threshold 6 dB, L = 2" */
export function describeParams(params: Settings): string {
  return Object.entries(params)
    .map(([key, value]) => `${shortKey(key)}${key.startsWith(LET_PREFIX) ? " =" : ""} ${describeValue(key, value)}`)
    .join(", ");
}

/** "throughput at load 5", or 'throughput of "Wide window" at load 5' */
export function describePlace(metric: string, { [CASE]: name, ...params }: Settings): string {
  const subject = name === undefined ? metric : `${metric} of "${plainText(String(name))}"`;
  return [subject, describeParams(params)].filter(Boolean).join(" at ");
}

/** "Rice(κ=2) × η-μ(η=0.3, μ=1)" */
export function typeset(expression: string): string {
  return expression
    .replace(/\b(alpha|delta|eta|kappa|mu|omega|sigma)\b/g, (name) => GREEK[name])
    .replace(/\b(hoyt|nakagami|rayleigh|rice|weibull)\b/g, (name) => name[0].toUpperCase() + name.slice(1))
    .replaceAll("*", "×");
}

/** "z₀ = 6 dB", for a legend. */
export function legendEntry(key: string, value: Value, experiment: Experiment): string {
  if (key === CASE) return describeValue(key, value);
  const shown = typeset(describeValue(key, value));
  if (SELF_EXPLANATORY_KEYS.includes(key)) return shown;
  const { symbol, unit } = keyLabel(key, experiment);
  if (!symbol && typeof value !== "number") return `${key}: ${shown}`;
  // Whose parameter it is: the interferer's, or a group's.
  const owner = symbol ? (/^interferer(?=\.)|(?<=^groups\.)[^.]+/.exec(key)?.[0].concat(" ") ?? "") : "";
  const suffix = unit && typeof value === "number" && !isShownInDecibels(key) ? ` ${unit}` : "";
  return `${owner}${symbol ?? key} = ${shown}${suffix}`;
}

/** A key's title inside a sentence. The names of `let` keep their case. */
export function keyPhrase(key: string, experiment: Experiment): string {
  const title = keyTitle(key, experiment);
  return key.startsWith(LET_PREFIX) ? title : uncapitalised(title);
}

/** For a title or a sentence that goes inside another. An abbreviation, a symbol and Jain's name stay as they are. */
export function uncapitalised(text: string): string {
  return text.replace(/^(?!Jain)(?:[A-Z](?=[a-z])|A(?= ))/, (capital) => capital.toLowerCase());
}

export function nameOf({ experiment, run }: Result): string {
  return plainText(experiment.title || run.file || experiment.kind);
}
