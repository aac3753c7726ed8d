import type { KeyTable } from "../experiment/key.js";
import { csma } from "./csma.js";
import { dcf } from "./dcf.js";
import { distribution } from "./distribution.js";
import type { KindSpec } from "./kind-spec.js";
import { link } from "./link.js";
import { outage } from "./outage.js";
import { spectrumSharing } from "./spectrum-sharing.js";

/** Every kind of experiment. `sim` and `analytic` do not compile until they have each one too. */
const KIND_SPECS = {
  distribution,
  link,
  outage,
  csma,
  dcf,
  "spectrum-sharing": spectrumSharing,
};

export type Kind = keyof typeof KIND_SPECS;
export type KindSpecs = typeof KIND_SPECS;
export type Scenarios = { [K in Kind]: ReturnType<(typeof KIND_SPECS)[K]["resolve"]> };
export type Scenario = Scenarios[Kind];
export type MetricName = { [K in Kind]: keyof (typeof KIND_SPECS)[K]["metrics"] }[Kind];
/** Whether a metric is asked for. Either side may leave out those that are not. */
export type Wanted = (metric: MetricName) => boolean;

export function among(metrics: readonly MetricName[] | undefined): Wanted {
  return (metric) => metrics?.includes(metric) ?? true;
}

export type PerMetric<T> = Partial<Record<MetricName, T>>;

export const KINDS = Object.keys(KIND_SPECS) as Kind[];

export function kindSpec(kind: Kind): KindSpec<KeyTable, Scenario, string> {
  return KIND_SPECS[kind];
}
