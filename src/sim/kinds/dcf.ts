import type { DcfScenario } from "../../model/dcf/scenario.js";
import { MICROSECONDS_PER_SECOND } from "../../model/dcf/stations.js";
import { measureGroups } from "../events/dcf/measures.js";
import { DcfNetwork } from "../events/dcf/network.js";
import { SlottedDcf } from "../fast/dcf-slotted.js";
import { StandardDcf } from "../fast/dcf-standard.js";
import { type DcfCounts, dcfMeasures } from "../network/dcf-measures.js";
import { dcfPeriods, dcfWarmUp } from "../network/dcf-warm-up.js";
import type { FrameTally } from "../network/ledger.js";
import { stationMeasures } from "../network/measures.js";
import { periodicReplications } from "../network/periodic.js";
import { networkSimulator } from "../network/replication.js";
import type { Trace } from "../network/trace.js";
import type { Streams } from "../random/stream.js";
import type { Simulator } from "../simulator.js";

function tunedLoop(scenario: DcfScenario): Simulator<FrameTally & DcfCounts> {
  const { stations, timing } = scenario;
  const Mac = scenario.mac === "standard" ? StandardDcf : SlottedDcf;
  return {
    ...networkSimulator(
      (streams, trace) => new Mac(scenario, streams, trace),
      dcfWarmUp(scenario),
      MICROSECONDS_PER_SECOND,
    ),
    measure(tallies) {
      const frames = { senders: Array(stations).fill(scenario), frameTime: timing.data };
      return {
        metrics: tallies.total.rounds > 0 ? dcfMeasures(scenario, tallies, frames) : {},
        ...stationMeasures(tallies, timing.payload),
      };
    },
  };
}

function eventEngine(scenario: DcfScenario): Simulator {
  const build = (streams: Streams, trace?: Trace): DcfNetwork => new DcfNetwork(scenario, streams, trace);
  const [needs, periods] = [dcfWarmUp(scenario), dcfPeriods(scenario)];
  return {
    ...networkSimulator(build, needs, MICROSECONDS_PER_SECOND),
    ...(periods && periodicReplications(build, needs, periods)),
    measure: (tallies) => measureGroups(scenario, tallies),
  };
}

export function dcf(scenario: DcfScenario): Simulator {
  return scenario.engine === "events" ? eventEngine(scenario) : tunedLoop(scenario);
}
