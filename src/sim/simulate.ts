import { InputError } from "../model/errors.js";
import type { MetricName, Scenario } from "../model/kinds/registry.js";
import { simulatorOf } from "./kinds/registry.js";
import type { TraceEvent } from "./network/trace.js";
import { streamsFor } from "./random/stream.js";
import type { Tally } from "./tally.js";

/** Raise this only if no stored batch is a sample of today's models. A correction of one model marks its own identity. */
export const SIMULATOR_VERSION = 1;

/** `key` names the point's random streams. */
export function runPilot(scenario: Scenario, key: string, metrics?: readonly MetricName[]): unknown {
  return simulatorOf(scenario, metrics).pilot?.(streamsFor(`pilot/${key}`), streamsFor(`spare/${key}`)) ?? null;
}

export function runBatches(
  scenario: Scenario,
  key: string,
  pilot: unknown,
  batches: readonly { readonly index: number; readonly size: number }[],
  metrics?: readonly MetricName[],
): Tally[] {
  const simulator = simulatorOf(scenario, metrics);
  return batches.map(({ index, size }) =>
    simulator.batch(streamsFor(`batch ${index} of size ${size}/${key}`), size, pilot),
  );
}

export function runBatch(scenario: Scenario, key: string, pilot: unknown, index: number, size: number): Tally {
  return runBatches(scenario, key, pilot, [{ index, size }])[0];
}

export function runTrace(scenario: Scenario, key: string, count: number): TraceEvent[] {
  const events = simulatorOf(scenario).trace?.(streamsFor(`trace/${key}`), count);
  if (events) return events;
  throw new InputError(`a trace needs kind csma or dcf, since ${scenario.kind} has no events in time; leave it out`);
}
