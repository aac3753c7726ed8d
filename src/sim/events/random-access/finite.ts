import type { FiniteCsmaScenario } from "../../../model/kinds/csma.js";
import { Ledger } from "../../network/ledger.js";
import type { Cohort, Network } from "../../network/network.js";
import type { Trace } from "../../network/trace.js";
import type { Traffic } from "../../network/traffic.js";
import type { Streams } from "../../random/stream.js";
import { Draws, exponential } from "../../random/variates.js";
import { Clock } from "../clock.js";
import { Timer } from "../event-queue.js";
import { Queues } from "../queues.js";
import { type ChannelCounts, type Population, RandomAccessChannel, ticksPerPacket } from "./channel.js";

/**
 * Stations with queues. A packet makes an attempt when it reaches the head of its queue, and another after an
 * exponential wait each time that it is deferred or lost.
 */
export class FinitePopulation implements Network<ChannelCounts>, Population {
  readonly ledger: Ledger;
  readonly traffic: Traffic;
  private readonly clock: Clock;
  private readonly channel: RandomAccessChannel;
  private readonly queues: Queues;
  private readonly retries: Timer[];
  private readonly waits: Draws;
  private readonly meanWait: number;

  constructor(
    scenario: FiniteCsmaScenario,
    streams: Streams,
    private readonly trace?: Trace,
  ) {
    const { stations, queue, arrivalRate, retryDelay } = scenario;
    const packetTime = ticksPerPacket(scenario);
    const attempt = (station: number): void => this.channel.attempt(station);
    this.clock = new Clock(trace);
    this.channel = new RandomAccessChannel(scenario, this.clock, streams, this, trace);
    this.queues = new Queues(
      this.clock,
      streams,
      { stations, queue, arrivalRate: arrivalRate / packetTime },
      attempt,
      trace,
    );
    this.traffic = this.queues.traffic;
    this.ledger = new Ledger(stations, packetTime, this.traffic);
    this.retries = Array.from({ length: stations }, (_, station) => new Timer(() => attempt(station)));
    this.waits = new Draws(exponential(streams));
    this.meanWait = retryDelay * packetTime;
  }

  get now(): number {
    return this.clock.now;
  }

  runTo(target: number): void {
    const { clock, channel } = this;
    const arrivals = [this.queues];
    while (channel.counts.transmissions < target) {
      clock.skipIdleTime(arrivals, 0);
      clock.step();
    }
    clock.checkPrecision();
  }

  deferred(station: number): void {
    this.clock.schedule(this.retries[station], this.now + this.meanWait * this.waits.next());
  }

  transmitted(station: number, delivered: boolean): void {
    if (!delivered) {
      this.deferred(station);
      return;
    }
    this.ledger.deliver(station, this.now - this.queues.release(station));
    this.trace?.add(this.now, station, "deliver");
    if (this.queues.hasFrame(station)) this.channel.attempt(station);
  }

  cohorts(): Cohort[] {
    return [{ headArrivals: this.traffic.headArrivals(), departures: this.ledger.departures }];
  }

  counts(): ChannelCounts {
    return { ...this.channel.counts };
  }
}
