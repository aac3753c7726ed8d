import type { CsmaScenario, FiniteCsmaScenario, InfiniteCsmaScenario } from "../../model/kinds/csma.js";
import type { Measurements } from "../../model/measure.js";
import { type ChannelCounts, ticksPerPacket } from "../events/random-access/channel.js";
import { FinitePopulation } from "../events/random-access/finite.js";
import { type Deliveries, InfinitePopulation } from "../events/random-access/infinite.js";
import { type CsmaTally, simulateCsma, traceCsma } from "../fast/csma.js";
import { FiniteCsma, type FiniteCsmaCounts } from "../fast/finite-csma.js";
import { finiteCsmaWarmUp, infiniteCsmaWarmUp } from "../network/csma-warm-up.js";
import type { FrameTally } from "../network/ledger.js";
import { frameMeasures, shareOf, stationMeasures, throughputOf, unlessOutlived } from "../network/measures.js";
import { networkSimulator } from "../network/replication.js";
import { Trace } from "../network/trace.js";
import type { Simulator } from "../simulator.js";
import type { Tallies } from "../tally.js";

export function csma(scenario: CsmaScenario): Simulator {
  if (scenario.population === "infinite") return (scenario.engine === "fast" ? tunedInfinite : infinite)(scenario);
  return (scenario.engine === "fast" ? tunedFinite : finite)(scenario);
}

function tunedInfinite(scenario: InfiniteCsmaScenario): Simulator<CsmaTally> {
  return {
    batch: (streams, size) => simulateCsma(scenario, streams, size),
    measure: (tallies) => ({
      metrics: {
        throughput: throughputOf(
          tallies,
          ({ periods, overlaps, captures, time }) => [periods - overlaps + captures, periods, time],
          1,
          scenario.propagation > 0,
        ),
        captureProbability: { type: "proportion", hits: tallies.total.captures, trials: tallies.total.overlaps },
      },
    }),
    trace(streams, count) {
      const trace = new Trace(count, 1);
      traceCsma(scenario, streams, trace);
      return trace.finish();
    },
  };
}

function infinite(scenario: InfiniteCsmaScenario): Simulator<Deliveries & ChannelCounts> {
  const [packetTime, warmUp] = [ticksPerPacket(scenario), infiniteCsmaWarmUp(scenario)];
  return {
    ...networkSimulator((streams, trace) => new InfinitePopulation(scenario, streams, trace), warmUp, packetTime),
    measure: (tallies) => ({
      metrics:
        tallies.total.time > 0
          ? {
              throughput: throughputOf(
                tallies,
                ({ delivered, transmissions, time }) => [delivered, transmissions, time],
                packetTime,
                true,
              ),
              captureProbability: shareOf(tallies, ({ captures, overlaps }) => [captures, overlaps], 1),
            }
          : {},
    }),
  };
}

function tunedFinite(scenario: FiniteCsmaScenario): Simulator<FrameTally & FiniteCsmaCounts> {
  return {
    ...networkSimulator((streams, trace) => new FiniteCsma(scenario, streams, trace), finiteCsmaWarmUp(scenario), 1),
    measure: (tallies) => measureStations(scenario, tallies, 1, ({ periods }) => periods),
  };
}

function finite(scenario: FiniteCsmaScenario): Simulator<FrameTally & ChannelCounts> {
  const [packetTime, warmUp] = [ticksPerPacket(scenario), finiteCsmaWarmUp(scenario)];
  return {
    ...networkSimulator((streams, trace) => new FinitePopulation(scenario, streams, trace), warmUp, packetTime),
    measure: (tallies) =>
      tallies.total.time > 0
        ? measureStations(scenario, tallies, packetTime, ({ transmissions }) => transmissions)
        : { metrics: {} },
  };
}

/** `chances` are the events that can each deliver one packet at most. */
function measureStations<T extends FrameTally & Omit<ChannelCounts, "transmissions">>(
  { retryDelay }: FiniteCsmaScenario,
  tallies: Tallies<T>,
  packetTime: number,
  chances: (tally: T) => number,
): Measurements {
  // A packet that must wait once often waits again.
  const clock = { frameTime: packetTime, ticksPerUnit: packetTime, setback: 3 * retryDelay };
  return {
    metrics: {
      throughput: throughputOf(tallies, (tally) => [tally.delivered, chances(tally), tally.time], packetTime, true),
      captureProbability: shareOf(tallies, ({ captures, overlaps }) => [captures, overlaps], 1),
      offeredLoad: {
        type: "statistic",
        replications: tallies.replications.map(({ attempts, time }) => [attempts, time / packetTime]),
        of: ([attempts, time]) => attempts / time,
        observations: tallies.samples,
      },
      ...unlessOutlived(tallies.total, frameMeasures(tallies, clock, true)),
    },
    ...stationMeasures(tallies, packetTime),
  };
}
