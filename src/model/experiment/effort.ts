import { refuse } from "../errors.js";
import { drawCount } from "../expression/variable.js";
import type { Channel, Scenario } from "../scenario.js";
import type { SettingsOf } from "./keys.js";

export type Effort = { readonly samples: number } | { readonly precision: number; readonly maxSamples: number };

const DEFAULT_PRECISION: Readonly<Record<Scenario["kind"], number>> = {
  distribution: 0.01,
  outage: 0.005,
  csma: 0.001,
  "finite-csma": 0.005,
  dcf: 0.002,
  "spectrum-sharing": 0.005,
};

/** About a second of work on one thread, in the units of `workPerSample`. */
export const WORK_PER_SECOND = 1e8;

/** A rough cost of one sample, in draws. It sizes batches and default limits, so it must not depend on the machine. */
export function workPerSample(scenario: Scenario): number {
  const packet = ({ signal, interferer, cell }: Channel): number =>
    Math.max(drawCount(signal), drawCount(interferer)) + (cell ? 1 : 0);
  switch (scenario.kind) {
    case "distribution":
      return 2 + drawCount(scenario.variable);
    case "outage":
      return (1 + scenario.interferers) * packet(scenario.channel) * (scenario.importance ? 15 : 1);
    case "csma":
      return 1 + scenario.load * scenario.propagation * (1 + packet(scenario.channel));
    case "finite-csma":
      return 8 + packet(scenario.channel) + (2 * scenario.stations) / scenario.retryDelay;
    case "dcf":
      return 6 + packet(scenario.channel);
    case "spectrum-sharing":
      return 2 + drawCount(scenario.secondary) + drawCount(scenario.toPrimary);
  }
}

export function resolveEffort(settings: SettingsOf<"outage">, scenario: Scenario): Effort {
  if (settings.samples !== undefined) {
    const rival = (["precision", "maxSamples"] as const).find((name) => name in settings);
    if (rival) refuse(rival, `samples fixes the effort, so ${rival} has no use; keep one of them`);
    return { samples: settings.samples };
  }
  const seconds = settings.precision === undefined ? 1 : 100;
  settings.maxSamples ??= Number(((seconds * WORK_PER_SECOND) / workPerSample(scenario)).toPrecision(1));
  settings.maxSamples = Math.ceil(settings.maxSamples);
  settings.precision ??= DEFAULT_PRECISION[scenario.kind];
  return { precision: settings.precision, maxSamples: settings.maxSamples };
}
