import type { CsmaScenario, FiniteCsmaScenario, InfiniteCsmaScenario } from "../../model/kinds/csma.js";
import { type CsmaTally, simulateCsma, traceCsma } from "../fast/csma.js";
import { FiniteCsma, type FiniteCsmaCounts, finiteCsmaWarmUp } from "../fast/finite-csma.js";
import type { FrameTally } from "../network/ledger.js";
import { frameMeasures, shareOf, stationMeasures, throughputOf, unlessOutlived } from "../network/measures.js";
import { replicate, traceOf } from "../network/replication.js";
import { Trace } from "../network/trace.js";
import type { Simulator } from "../simulator.js";

const CLOCK = { frameTime: 1, ticksPerUnit: 1 };

export function csma(scenario: CsmaScenario): Simulator {
  return scenario.population === "infinite" ? infinitePopulation(scenario) : finitePopulation(scenario);
}

function infinitePopulation(scenario: InfiniteCsmaScenario): Simulator<CsmaTally> {
  return {
    batch: (streams, size) => simulateCsma(scenario, streams, size),
    measure: (tallies) => ({
      metrics: {
        throughput: throughputOf(
          tallies,
          ({ periods, overlaps, captures, time }) => [periods - overlaps + captures, periods, time],
          CLOCK.frameTime,
          scenario.propagation > 0,
        ),
        captureProbability: { type: "proportion", hits: tallies.total.captures, trials: tallies.total.overlaps },
      },
    }),
    trace(streams, count) {
      const trace = new Trace(count, CLOCK.ticksPerUnit);
      traceCsma(scenario, streams, trace);
      return trace.finish();
    },
  };
}

function finitePopulation(scenario: FiniteCsmaScenario): Simulator<FrameTally & FiniteCsmaCounts> {
  const warmUp = finiteCsmaWarmUp(scenario);
  return {
    warmUp: warmUp.samples + warmUp.departures,
    batch: (streams, size) => replicate(new FiniteCsma(scenario, streams), warmUp, size),
    measure: (tallies) => ({
      metrics: {
        throughput: throughputOf(
          tallies,
          ({ delivered, periods, time }) => [delivered, periods, time],
          CLOCK.frameTime,
          true,
        ),
        captureProbability: shareOf(tallies, ({ captures, overlaps }) => [captures, overlaps], 1),
        offeredLoad: {
          type: "statistic",
          replications: tallies.replications.map(({ attempts, time }) => [attempts, time]),
          of: ([attempts, time]) => attempts / time,
          observations: tallies.samples,
        },
        ...unlessOutlived(tallies.total, frameMeasures(tallies, CLOCK, true)),
      },
      ...stationMeasures(tallies, CLOCK.frameTime),
    }),
    trace(streams, count) {
      const trace = new Trace(count, CLOCK.ticksPerUnit);
      return traceOf(new FiniteCsma(scenario, streams, trace), trace);
    },
  };
}
