import type { DcfScenario } from "../../model/dcf/scenario.js";
import { NOBODY, type Receiver, receiverFor } from "../channel/receiver.js";
import { Ledger } from "../network/ledger.js";
import type { Network } from "../network/network.js";
import type { Trace } from "../network/trace.js";
import { Traffic } from "../network/traffic.js";
import { likelyDepartures, type WarmUp } from "../network/warm-up.js";
import type { Stream, Streams } from "../random/stream.js";
import { Wheel } from "./backoff-wheel.js";
import type { ExchangeLengths } from "./exchange.js";
import { exchangeLengths } from "./exchange.js";

/** `rounds` are busy periods of the medium. */
export type DcfCounts = { attempts: number; rounds: number };

function largestWindow({ window, stages, maxAttempts }: DcfScenario): number {
  return window * 2 ** Math.min(stages, (maxAttempts ?? Infinity) - 1);
}

export function dcfWarmUp(scenario: DcfScenario): WarmUp {
  const { stations, arrivalRate, window, timing, errorRate } = scenario;
  const frameTime = (exchangeLengths(scenario).success + (window * timing.slot) / 2) / (1 - errorRate);
  // A station in the largest window sits out about largest/window attempts of each of the others.
  const longestAbsence = Math.min(stations * (largestWindow(scenario) / window), largestWindow(scenario));
  return {
    samples: Math.ceil(200 + 100 * stations + 8 * longestAbsence),
    departures: arrivalRate === null ? 0 : likelyDepartures(scenario, stations * arrivalRate * frameTime),
  };
}

/** What both MACs share: the stations' frames, their binary exponential backoff, and the receiver. */
export abstract class Dcf implements Network<DcfCounts> {
  readonly ledger: Ledger;
  readonly traffic: Traffic | null;
  now = 0;
  protected attempts = 0;
  protected readonly lengths: ExchangeLengths;
  protected readonly wheel: Wheel;
  /** The stations that transmit in the current round. */
  protected readonly senders: Int32Array;
  protected readonly stream: Stream;
  protected readonly locksOnFirst: boolean;
  private rounds = 0;
  private readonly receiver: Receiver;
  private readonly failures: Int32Array;
  /** When a saturated station's frame reached the head of its queue. */
  private readonly since: Float64Array;
  private readonly pathGains: Float64Array | null;
  private readonly senderGains: Float64Array;
  private readonly window: number;
  private readonly stages: number;
  private readonly maxAttempts: number;

  constructor(
    protected readonly scenario: DcfScenario,
    streams: Streams,
    protected readonly trace?: Trace,
  ) {
    const { stations, queue, arrivalRate, timing, channel, distances, window, stages, maxAttempts } = scenario;
    const memory = timing.data + timing.eifs + timing.timeout + 2 * timing.propagation + window * timing.slot;
    const load = arrivalRate && { stations, queue, arrivalRate, memory, tick: timing.slot };
    this.traffic = load ? new Traffic(streams, load, trace) : null;
    this.ledger = new Ledger(stations, timing.data, this.traffic);
    this.lengths = exchangeLengths(scenario);
    this.wheel = new Wheel(stations, largestWindow(scenario));
    this.receiver = receiverFor(streams, channel, trace?.notePower);
    this.locksOnFirst = channel.capture === "first";
    this.stream = streams();
    this.senders = new Int32Array(stations);
    this.failures = new Int32Array(stations);
    this.since = new Float64Array(stations);
    this.pathGains = distances && Float64Array.from(distances, (distance) => distance ** -channel.pathLossExponent);
    this.senderGains = new Float64Array(stations);
    [this.window, this.stages, this.maxAttempts] = [window | 0, stages | 0, (maxAttempts ?? 0) | 0];
    if (load) return;
    for (let station = 0; station < stations; station++) {
      trace?.add(0, station, "arrival", { outcome: "queued" });
      this.wheel.add(station, this.drawBackoff(station, 0));
    }
  }

  abstract runTo(target: number): void;

  counts(): DcfCounts {
    return { attempts: this.attempts, rounds: this.rounds };
  }

  headArrivals(): number[] {
    return this.traffic?.headArrivals() ?? Array.from(this.since);
  }

  protected drawBackoff(station: number, time: number): number {
    const window = this.window << Math.min(this.failures[station], this.stages);
    const slots = this.stream.below(window);
    this.trace?.add(time, station, "backoff", { window, slots });
    return slots;
  }

  protected hasFrame(station: number): boolean {
    return this.traffic === null || this.traffic.lengths[station] > 0;
  }

  /** The index of the sender that gets past the others, or `NOBODY`. */
  protected survivorOf(count: number, first: number): number {
    const { pathGains, senderGains, senders } = this;
    if (pathGains === null) return this.receiver.survivor(count, first, null);
    for (let i = 0; i < count; i++) senderGains[i] = pathGains[senders[i]];
    return this.receiver.survivor(count, first, senderGains);
  }

  /** Whether noise destroys the frame that got past the others. */
  protected corrupts(survivor: number): boolean {
    const { errorRate } = this.scenario;
    return errorRate > 0 && survivor !== NOBODY && this.stream.uniform() < errorRate;
  }

  /** Ends a round at `now`: the frame of sender `winner` is delivered, and the others have failed once more. */
  protected settle(count: number, winner: number): void {
    const { senders, failures, now } = this;
    this.attempts += count;
    this.rounds++;
    for (let i = 0; i < count; i++) {
      const station = senders[i];
      if (i === winner) {
        this.ledger.deliver(station, now - this.release(station, "deliver"));
      } else if (++failures[station] === this.maxAttempts) {
        this.ledger.dropped++;
        this.release(station, "drop");
      }
    }
  }

  /** Removes a station's frame, and returns when it arrived. */
  private release(station: number, fate: "deliver" | "drop"): number {
    const { now, since, traffic } = this;
    this.failures[station] = 0;
    this.trace?.add(now, station, fate);
    if (traffic !== null) return traffic.release(station, now);
    this.trace?.add(now, station, "arrival", { outcome: "queued" });
    const arrival = since[station];
    since[station] = now;
    return arrival;
  }
}
