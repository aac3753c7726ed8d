import type { DcfScenario } from "../../model/dcf/scenario.js";
import type { PerMetric } from "../../model/kinds/registry.js";
import type { Measure } from "../../model/measure.js";
import { type DcfCounts, dcfWarmUp } from "../fast/dcf.js";
import { SlottedDcf } from "../fast/dcf-slotted.js";
import { StandardDcf } from "../fast/dcf-standard.js";
import type { FrameTally } from "../network/ledger.js";
import {
  fairnessOf,
  frameMeasures,
  LOSS_CLUSTER,
  shareOf,
  stationMeasures,
  throughputOf,
  unlessOutlived,
} from "../network/measures.js";
import { replicate, traceOf } from "../network/replication.js";
import { Trace } from "../network/trace.js";
import type { Simulator } from "../simulator.js";
import type { Tallies } from "../tally.js";

const MICROSECONDS_PER_SECOND = 1e6;

export function dcf(scenario: DcfScenario): Simulator<FrameTally & DcfCounts> {
  if (scenario.engine === "events") throw new Error("the event engine is not wired in");
  const Mac = scenario.mac === "standard" ? StandardDcf : SlottedDcf;
  const warmUp = dcfWarmUp(scenario);
  return {
    warmUp: warmUp.samples + warmUp.departures,
    batch: (streams, size) => replicate(new Mac(scenario, streams), warmUp, size),
    measure: (tallies) => ({
      metrics: tallies.total.rounds > 0 ? metricsOf(scenario, tallies) : {},
      ...stationMeasures(tallies, scenario.timing.payload),
    }),
    trace(streams, count) {
      const trace = new Trace(count, MICROSECONDS_PER_SECOND);
      return traceOf(new Mac(scenario, streams, trace), trace);
    },
  };
}

function metricsOf(scenario: DcfScenario, tallies: Tallies<FrameTally & DcfCounts>): PerMetric<Measure> {
  const { timing, dataRate, stations, errorRate, arrivalRate } = scenario;
  const lossy = stations > 1 || errorRate > 0;
  const throughput = throughputOf(
    tallies,
    ({ delivered, rounds, time }) => [delivered, rounds, time],
    timing.payload,
    lossy,
  );
  const clock = { frameTime: timing.data, ticksPerUnit: MICROSECONDS_PER_SECOND };
  const frames = frameMeasures(tallies, clock, lossy || arrivalRate !== null);
  return {
    throughput,
    throughputMbps: { ...throughput, map: (share) => share * dataRate },
    failureProbability: shareOf(tallies, ({ attempts, delivered }) => [attempts - delivered, attempts], LOSS_CLUSTER),
    ...unlessOutlived(tallies.total, { ...frames, fairness: fairnessOf(tallies) }),
  };
}
