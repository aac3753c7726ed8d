import type { InfiniteCsmaScenario } from "../../../model/kinds/csma.js";
import type { Cohort, FrameStats, Network } from "../../network/network.js";
import type { Trace } from "../../network/trace.js";
import type { Streams } from "../../random/stream.js";
import { Draws, exponential } from "../../random/variates.js";
import { type ArrivalStream, Clock } from "../clock.js";
import { Timer } from "../event-queue.js";
import { type ChannelCounts, type Population, RandomAccessChannel, ticksPerPacket } from "./channel.js";

export type Deliveries = { delivered: number; time: number };

/** Attempts are one Poisson stream, repeated ones included, so an attempt that fails is simply gone. */
export class InfinitePopulation
  implements Network<ChannelCounts, Deliveries>, FrameStats<Deliveries>, Population, ArrivalStream
{
  readonly ledger = this;
  readonly traffic = null;
  readonly backlog = 0;
  private delivered = 0;
  private start = 0;
  private readonly clock: Clock;
  private readonly channel: RandomAccessChannel;
  private readonly gaps: Draws;
  private readonly meanGap: number;
  private readonly nextAttempt = new Timer(() => this.attempt());

  constructor(scenario: InfiniteCsmaScenario, streams: Streams, trace?: Trace) {
    this.clock = new Clock(trace);
    this.channel = new RandomAccessChannel(scenario, this.clock, streams, this, trace);
    this.gaps = new Draws(exponential(streams));
    this.meanGap = ticksPerPacket(scenario) / scenario.load;
    this.awaitAttempt();
  }

  get now(): number {
    return this.clock.now;
  }

  runTo(target: number): void {
    const { clock, channel } = this;
    const arrivals = [this];
    while (channel.counts.transmissions < target) {
      clock.skipIdleTime(arrivals, 0);
      clock.step();
    }
    clock.checkPrecision();
  }

  /** Each attempt is a station of its own. */
  private attempt(): void {
    this.channel.attempt(this.channel.counts.attempts);
    this.awaitAttempt();
  }

  private awaitAttempt(): void {
    this.clock.schedule(this.nextAttempt, this.clock.now + this.meanGap * this.gaps.next());
  }

  bringForward(time: number): void {
    this.clock.schedule(this.nextAttempt, this.nextAttempt.time - time);
  }

  deferred(): void {}

  transmitted(_station: number, delivered: boolean): void {
    this.delivered += Number(delivered);
  }

  cohorts(): Cohort[] {
    return [];
  }

  counts(): ChannelCounts {
    return { ...this.channel.counts };
  }

  restart(): void {
    this.delivered = 0;
    this.start = this.clock.elapsed;
  }

  close(): Deliveries {
    return { delivered: this.delivered, time: this.clock.elapsed - this.start };
  }
}
