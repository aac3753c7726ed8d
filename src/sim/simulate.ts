import { InputError } from "../model/errors.js";
import type { DcfScenario, Scenario } from "../model/scenario.js";
import { simulateCsma, traceCsma } from "./fast/csma.js";
import { type Dcf, dcfWarmUp } from "./fast/dcf.js";
import { SlottedDcf } from "./fast/dcf-slotted.js";
import { StandardDcf } from "./fast/dcf-standard.js";
import { FiniteCsma, finiteCsmaWarmUp } from "./fast/finite-csma.js";
import { type ImportancePlan, importanceBatch, planImportance } from "./importance/outage.js";
import { binEdges, distributionBatch } from "./kinds/distribution.js";
import { outageBatch } from "./kinds/outage.js";
import { type SpectrumPilot, spectrumBatch, spectrumPilot } from "./kinds/spectrum-sharing.js";
import { replicate, runUntilFull } from "./network/replication.js";
import { Trace, type TraceEvent } from "./network/trace.js";
import { type Streams, streamsFor } from "./random/stream.js";
import type { Batch, Tally } from "./tally.js";

/** Raise this whenever a key would give other tallies than before, so that journals never mix the two. */
export const SIMULATOR_VERSION = 1;

/** What a pilot run settled before the first batch. Tallies cannot be read without it. */
export type Pilot = number[] | SpectrumPilot | ImportancePlan | null;

/** `key` names the point's random streams. */
export function runPilot(scenario: Scenario, key: string): Pilot {
  const streams = (): Streams => streamsFor(`pilot/${key}`);
  if (scenario.kind === "distribution") return binEdges(scenario, streams());
  if (scenario.kind === "spectrum-sharing") return spectrumPilot(scenario, streams());
  return scenario.kind === "outage" && scenario.importance ? planImportance(scenario, streams()) : null;
}

/** About how many samples each batch discards before it measures. */
export function warmUpSamples(scenario: Scenario): number {
  if (!("stations" in scenario)) return 0;
  const { samples, departures } = scenario.kind === "dcf" ? dcfWarmUp(scenario) : finiteCsmaWarmUp(scenario);
  return samples + departures;
}

/** One batch of a point. It depends on its arguments alone, so it may run anywhere and at any time. */
export function runBatch(scenario: Scenario, key: string, pilot: Pilot, index: number, size: number): Tally {
  return batchOf(scenario, pilot)(streamsFor(`batch ${index} of size ${size}/${key}`), size);
}

function batchOf(scenario: Scenario, pilot: Pilot): Batch {
  switch (scenario.kind) {
    case "distribution":
      return distributionBatch(scenario, Float64Array.from(pilot as number[]));
    case "outage":
      return scenario.importance ? importanceBatch(scenario, pilot as ImportancePlan) : outageBatch(scenario);
    case "spectrum-sharing":
      return spectrumBatch(scenario, pilot as SpectrumPilot);
    case "csma":
      return (streams, size) => simulateCsma(scenario, streams, size);
    case "finite-csma":
      return (streams, size) => replicate(new FiniteCsma(scenario, streams), finiteCsmaWarmUp(scenario), size);
    case "dcf":
      return (streams, size) => replicate(dcfOf(scenario, streams), dcfWarmUp(scenario), size);
  }
}

function dcfOf(scenario: DcfScenario, streams: Streams, trace?: Trace): Dcf {
  return new (scenario.mac === "standard" ? StandardDcf : SlottedDcf)(scenario, streams, trace);
}

/** The first `count` events of a replication of its own, from an idle start. */
export function runTrace(scenario: Scenario, key: string, count: number): TraceEvent[] {
  const streams = streamsFor(`trace/${key}`);
  const trace = new Trace(count, scenario.kind === "dcf" ? 1e6 : 1);
  if (scenario.kind === "dcf") runUntilFull(dcfOf(scenario, streams, trace), trace);
  else if (scenario.kind === "finite-csma") runUntilFull(new FiniteCsma(scenario, streams, trace), trace);
  else if (scenario.kind === "csma") traceCsma(scenario, streams, trace);
  else
    throw new InputError(`a trace needs kind csma or dcf, since ${scenario.kind} has no events in time; leave it out`);
  return trace.finish();
}
