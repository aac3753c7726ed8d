import type { DcfScenario } from "../../model/dcf/scenario.js";
import { NOBODY, type Receiver, receiverFor } from "../channel/receiver.js";
import type { DcfCounts } from "../network/dcf-measures.js";
import { largestWindow } from "../network/dcf-warm-up.js";
import { Ledger } from "../network/ledger.js";
import type { Network } from "../network/network.js";
import type { Trace } from "../network/trace.js";
import { Traffic } from "../network/traffic.js";
import type { Stream, Streams } from "../random/stream.js";
import { BackoffWheel } from "./backoff-wheel.js";
import type { ExchangeLengths } from "./exchange.js";
import { exchangeLengths } from "./exchange.js";

/** What both MACs share: the stations' frames, their backoff, and the receiver. A round is a busy period of the medium. */
export abstract class Dcf implements Network<DcfCounts> {
  readonly ledger: Ledger;
  readonly traffic: Traffic | null;
  now = 0;
  protected attempts = 0;
  protected readonly lengths: ExchangeLengths;
  protected readonly wheel: BackoffWheel;
  /** The stations that transmit in the current round. */
  protected readonly senders: Int32Array;
  protected readonly stream: Stream;
  protected readonly locksOnFirst: boolean;
  private rounds = 0;
  private readonly receiver: Receiver;
  private readonly failures: Int32Array;
  /** Those of `failures` in which the data frame was sent. */
  private readonly dataFailures: Int32Array;
  /** When a saturated station's frame reached the head of its queue. */
  private readonly since: Float64Array;
  private readonly pathGains: Float64Array | null;
  private readonly senderGains: Float64Array;
  private readonly window: number;
  private readonly stages: number;
  /** 0 stands for no limit. */
  private readonly maxAttempts: number;
  private readonly maxDataAttempts: number;
  /** Whether the data of a sender that got past the others can still be lost. */
  private readonly dataCanFail: boolean;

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
    this.wheel = new BackoffWheel(stations, largestWindow(scenario, maxAttempts));
    this.receiver = receiverFor(streams, channel, trace?.notePower);
    this.locksOnFirst = channel.capture === "first";
    this.stream = streams();
    this.senders = new Int32Array(stations);
    this.failures = new Int32Array(stations);
    this.dataFailures = new Int32Array(stations);
    this.since = new Float64Array(stations);
    this.pathGains = distances && Float64Array.from(distances, (distance) => distance ** -channel.pathLossExponent);
    this.senderGains = new Float64Array(stations);
    [this.window, this.stages, this.maxAttempts] = [window | 0, stages | 0, (maxAttempts ?? 0) | 0];
    this.maxDataAttempts = (scenario.maxDataAttempts ?? 0) | 0;
    this.dataCanFail = scenario.errorRate > 0 || (scenario.rtsCts && channel.snr !== null);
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

  /** Whether the data frame of the sender that got past the others is lost: to `errorRate`, or to a fade of its own. */
  protected corrupts(survivor: number): boolean {
    if (!this.dataCanFail || survivor === NOBODY) return false;
    const { errorRate, rtsCts, channel } = this.scenario;
    if (rtsCts && channel.snr !== null) {
      this.senderGains[0] = this.pathGains?.[this.senders[survivor]] ?? 1;
      if (this.receiver.survivor(1, 0, this.senderGains) === NOBODY) return true;
    }
    return errorRate > 0 && this.stream.uniform() < errorRate;
  }

  /** Ends a round at `now`: the survivor's frame is delivered unless it was `corrupted`, and the others have failed. */
  protected settle(count: number, survivor: number, corrupted: boolean): void {
    const { senders, failures, now } = this;
    this.attempts += count;
    this.rounds++;
    for (let i = 0; i < count; i++) {
      const station = senders[i];
      if (i === survivor && !corrupted) {
        this.ledger.deliver(station, now - this.release(station, "deliver"));
      } else if (
        ++failures[station] === this.maxAttempts ||
        (i === survivor && ++this.dataFailures[station] === this.maxDataAttempts)
      ) {
        this.ledger.dropped++;
        this.release(station, "drop");
      }
    }
  }

  /** Removes a station's frame, and returns when it arrived. */
  private release(station: number, fate: "deliver" | "drop"): number {
    const { now, since, traffic } = this;
    this.failures[station] = this.dataFailures[station] = 0;
    this.trace?.add(now, station, fate);
    if (traffic !== null) return traffic.release(station, now);
    this.trace?.add(now, station, "arrival", { outcome: "queued" });
    const arrival = since[station];
    since[station] = now;
    return arrival;
  }
}
