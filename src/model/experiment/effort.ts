import { refuse } from "../errors.js";
import { kindSpec, type Scenario } from "../kinds/registry.js";
import type { COMMON_KEYS, SettingsOf } from "./key.js";

export type Effort = { readonly samples: number } | { readonly precision: number; readonly maxSamples: number };

/** About a second of work on one thread, in the units of `workPerSample`. */
export const WORK_PER_SECOND = 1e8;
/** The default of `maxSamples`, in seconds of work. Whoever states a precision is taken to be willing to wait for it. */
const PATIENCE = { byDefault: 1, withPrecision: 100 };

/** Aiming a little beyond the prediction keeps a run from stopping only when its spread happens to look small. */
export const OVERSHOOT = 1.25;
/** For estimates of the time: about how many samples a pilot run draws. */
export const PILOT_SAMPLES = 30_000;

/** The kinds with many metrics are the networks, whose every metric also takes longer. */
const SECONDS_PER_SQUARED_METRIC = 5e-5;

export function mostSamples(effort: Effort): number {
  return "samples" in effort ? effort.samples : effort.maxSamples;
}

export function workPerSample(scenario: Scenario): number {
  return kindSpec(scenario.kind).cost(scenario);
}

/** A rough time for a point's intervals and formulas, which grows with the metrics that it has. */
export function secondsForResult(
  { scenario, metrics }: { scenario: Scenario; metrics: readonly string[] },
  withFormulas: boolean,
): number {
  const groups = kindSpec(scenario.kind).groupNames?.(scenario).length ?? 0;
  return SECONDS_PER_SQUARED_METRIC * metrics.length ** 2 * (1 + groups) * (withFormulas ? 2 : 1);
}

export function resolveEffort(settings: SettingsOf<typeof COMMON_KEYS>, scenario: Scenario): Effort {
  if (settings.samples !== undefined) {
    const conflict = (["precision", "maxSamples"] as const).find((name) => name in settings);
    if (conflict) refuse(conflict, `samples fixes the effort, so ${conflict} has no use; keep one of them`);
    return { samples: settings.samples };
  }
  const seconds = settings.precision === undefined ? PATIENCE.byDefault : PATIENCE.withPrecision;
  settings.maxSamples ??= Number(((seconds * WORK_PER_SECOND) / workPerSample(scenario)).toPrecision(1));
  settings.maxSamples = Math.ceil(settings.maxSamples);
  settings.precision ??= kindSpec(scenario.kind).defaultPrecision(scenario);
  return { precision: settings.precision, maxSamples: settings.maxSamples };
}
