import type { FiniteCsmaScenario } from "../../../model/kinds/csma.js";
import { findRoot } from "../../numerics/roots.js";
import { NoFormula } from "../../prediction.js";
import type { Capture } from "../capture.js";
import { type Periods, type SteadyState, steadyState } from "./active-chain.js";
import { BusyPeriods } from "./busy-periods.js";
import { meanService, type ServiceLaw, type StationQueue, stationQueue } from "./station-queue.js";

export interface FinitePopulation {
  readonly throughput: number;
  readonly offeredLoad: number;
  readonly loss: number;
  readonly delay: number;
  readonly captureProbability?: number;
  /**
   * Whether the network has a congested regime beside that of short queues. If they are `apart`, the values are for a
   * network that starts empty and stays so. If `mixed`, they are a mean over both, which a run may never come near.
   */
  readonly regimes: "one" | "apart" | "mixed";
}

/** The work grows with the square of each. */
const [MOST_STATIONS, LONGEST_QUEUE] = [500, 2000];
/** The values of ln(`emptied`) at which roots are looked for. At the last a station never lets the channel go. */
const SCAN = [0, ...Array.from({ length: 28 }, (_, step) => -0.01 * 1.34 ** step)];
/** A station that would wait longer than this for one delivery makes none. */
const LONGEST_SERVICE = 1e100;

/** The services of a packet that finds its queue empty, and of one that follows a delivery. */
function servicesAt(scenario: FiniteCsmaScenario, channel: SteadyState, emptied: number): [ServiceLaw, ServiceLaw] {
  const { stations, arrivalRate, propagation } = scenario;
  const fixed = 1 + propagation;
  // Between two of its deliveries a station serves one packet, and perhaps waits for it to arrive.
  const mean = Math.min(LONGEST_SERVICE, (stations * channel.time) / channel.successes) - emptied / arrivalRate;
  const first = 1 - Math.min(1, channel.freshWins / (emptied * channel.successes) || 0);
  const next = 1 - Math.min(1, channel.readyWins / channel.ready || 0);
  const delayIfSetBack = Math.max(0, mean - fixed) / (emptied * first + (1 - emptied) * next || 1);
  const [wait, share] = [Math.max(0, delayIfSetBack - fixed), Math.min(1, delayIfSetBack / fixed)];
  return [first, next].map((setback) => ({ fixed, setback: share * setback, wait, recovery: 1 })) as [
    ServiceLaw,
    ServiceLaw,
  ];
}

/** One station is an M/G/1 queue, which is exact. */
function loneStation(scenario: FiniteCsmaScenario, capture: Capture): FinitePopulation {
  const { arrivalRate, queue, propagation, retryDelay } = scenario;
  const clear = capture.survival(0);
  if (clear < 1 / LONGEST_SERVICE) throw new NoFormula("no packet ever beats the noise");
  const service = { fixed: 1 + propagation, setback: 1 - clear, wait: retryDelay, recovery: clear };
  const station = stationQueue(arrivalRate, queue, service, service);
  return { ...station, offeredLoad: station.throughput / clear, regimes: "one" };
}

/**
 * Nonpersistent CSMA among stations with queues. A Markov chain of the active stations gives a packet's time at the
 * head of its queue, and an M/G/1 queue with that service gives the chance that a winner has no next packet, which
 * the chain needs. The throughput is what that queue accepts, so no packet is lost or made on the way.
 */
export function finitePopulation(scenario: FiniteCsmaScenario, capture: Capture): FinitePopulation {
  const { stations, arrivalRate, queue, retryDelay, protocol, slotted } = scenario;
  if (protocol !== "nonpersistent" || slotted) {
    throw new NoFormula("with stations, only unslotted nonpersistent CSMA has a formula; give load for one");
  }
  if (queue > LONGEST_QUEUE || stations > MOST_STATIONS) {
    throw new NoFormula(`the formula takes at most ${MOST_STATIONS} stations, with queues of ${LONGEST_QUEUE}`);
  }
  if (stations === 1) return loneStation(scenario, capture);

  const busy = new BusyPeriods(scenario, capture);
  const periods: Periods = Array.from({ length: stations + 1 }, (_, n) => [busy.from(n, false), busy.from(n, true)]);
  const stateAt = (log: number): { channel: SteadyState; services: ServiceLaw[]; station: StationQueue } => {
    const channel = steadyState(periods, Math.exp(log));
    const services = servicesAt(scenario, channel, Math.exp(log));
    return { channel, services, station: stationQueue(arrivalRate, queue, ...services) };
  };
  const excess = (log: number): number => Math.log(stateAt(log).station.emptied) - log;
  const reached = SCAN.map((log) => excess(log) >= 0);
  const first = reached.indexOf(true);
  const root = first > 0 ? findRoot(excess, SCAN[first - 1], SCAN[first], 1e-10) : (SCAN.at(first) as number);

  const { channel, services, station } = stateAt(root);
  const throughput = stations * station.throughput;
  const active =
    throughput * (station.emptied * meanService(services[0]) + (1 - station.emptied) * meanService(services[1]));
  const sending = (channel.senders * (1 + scenario.propagation)) / channel.time;
  const severalRoots = first >= 0 && reached.includes(false, first);
  return {
    ...station,
    throughput,
    // Each packet senses the channel once when it comes up, and again after every wait.
    offeredLoad: throughput + Math.max(0, active - sending) / retryDelay,
    captureProbability: channel.overlaps > 0 ? channel.captures / channel.overlaps : undefined,
    regimes: channel.valley?.impassable === false ? "mixed" : channel.valley || severalRoots ? "apart" : "one",
  };
}
