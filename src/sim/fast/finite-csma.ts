import type { FiniteCsmaScenario } from "../../model/kinds/csma.js";
import { NOBODY, type Receiver, receiverFor } from "../channel/receiver.js";
import { Ledger } from "../network/ledger.js";
import type { Cohort, Network } from "../network/network.js";
import { StationSet } from "../network/station-set.js";
import type { Trace } from "../network/trace.js";
import { NO_STATION, Traffic } from "../network/traffic.js";
import type { Stream, Streams } from "../random/stream.js";
import { Draws, exponential } from "../random/variates.js";

/** `attempts` counts every sensing of the channel, so that over the time it is the offered load G. */
export type FiniteCsmaCounts = { periods: number; attempts: number; overlaps: number; captures: number };

/**
 * Nonpersistent CSMA among stations with queues. A packet senses the channel when it reaches the head of its queue.
 * If it hears the channel busy, or is lost, it senses again after an exponential wait.
 */
export class FiniteCsma implements Network<FiniteCsmaCounts> {
  readonly ledger: Ledger;
  readonly traffic: Traffic;
  now = 0;
  private readonly totals = { periods: 0, attempts: 0, overlaps: 0, captures: 0 };
  private readonly receiver: Receiver;
  private readonly waiting: StationSet;
  private readonly waits: Draws;
  private readonly stream: Stream;
  private readonly senders: Int32Array;
  private readonly starts: Float64Array;
  /** The station whose next packet reached the head of its queue as the last period ended. */
  private ready = NO_STATION;

  constructor(
    private readonly scenario: FiniteCsmaScenario,
    streams: Streams,
    private readonly trace?: Trace,
  ) {
    const { stations, channel } = scenario;
    this.traffic = new Traffic(streams, { ...scenario, memory: 1, tick: 1 }, trace);
    this.ledger = new Ledger(stations, 1, this.traffic);
    this.receiver = receiverFor(streams, channel, trace?.notePower);
    this.waiting = new StationSet(stations);
    this.waits = new Draws(exponential(streams));
    this.stream = streams();
    this.senders = new Int32Array(stations);
    this.starts = new Float64Array(stations);
  }

  counts(): FiniteCsmaCounts {
    return { ...this.totals };
  }

  cohorts(): Cohort[] {
    return [{ headArrivals: this.traffic.headArrivals(), departures: this.ledger.departures }];
  }

  runTo(target: number): void {
    for (; this.totals.periods < target; this.totals.periods++) {
      const count = this.gatherSenders();
      const end = this.starts[count - 1] + 1 + this.scenario.propagation;
      for (let station = this.nextAttempt(end); station !== NO_STATION; station = this.nextAttempt(end)) {
        this.trace?.add(this.now, station, "defer");
        this.waiting.add(station);
      }
      this.settle(count);
    }
  }

  /** Runs on until the first transmission is heard, and returns how many stations are sending by then. */
  private gatherSenders(): number {
    let station = this.ready;
    if (station === NO_STATION) station = this.nextAttempt(Infinity);
    else this.totals.attempts++;
    const heard = this.now + this.scenario.propagation;
    let count = 0;
    for (; station !== NO_STATION; station = this.nextAttempt(heard)) {
      this.senders[count] = station;
      this.starts[count++] = this.now;
    }
    return count;
  }

  /** Moves the clock to the next sensing of the channel and returns its station, or to `limit` if that is sooner. */
  private nextAttempt(limit: number): number {
    const { traffic, waiting } = this;
    let station = NO_STATION;
    while (station === NO_STATION) {
      const retry =
        waiting.size > 0 ? this.now + (this.waits.next() * this.scenario.retryDelay) / waiting.size : Infinity;
      if (Math.min(retry, traffic.nextArrival) >= limit) {
        this.now = limit;
        return NO_STATION;
      }
      const retries = retry < traffic.nextArrival;
      station = retries ? waiting.takeRandom(this.stream) : traffic.admit();
      this.now = retries ? retry : traffic.lastArrival;
    }
    this.totals.attempts++;
    return station;
  }

  private settle(count: number): void {
    const { senders, starts, traffic, totals, now } = this;
    const survivor = count > 1 ? this.receiver.survivor(count, 0, null) : 0;
    totals.overlaps += +(count > 1);
    totals.captures += +(count > 1 && survivor !== NOBODY);
    this.ready = NO_STATION;
    for (let index = 0; index < count; index++) {
      const station = senders[index];
      this.trace?.transmit({ station, start: starts[index], end: starts[index] + 1 }, { index, count, survivor });
      if (index !== survivor) this.waiting.add(station);
    }
    if (survivor === NOBODY) return;
    const winner = senders[survivor];
    this.ledger.deliver(winner, now - traffic.release(winner, now));
    this.trace?.add(now, winner, "deliver");
    if (traffic.lengths[winner] > 0) this.ready = winner;
  }
}
