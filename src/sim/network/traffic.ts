import { poisson } from "../random/poisson.js";
import type { Stream, Streams } from "../random/stream.js";
import { Draws, exponential } from "../random/variates.js";
import { StationSet } from "./station-set.js";
import type { Tracer } from "./trace.js";

export const NO_STATION = -1;

export interface Load {
  readonly stations: number;
  readonly queue: number;
  readonly arrivalRate: number;
  /** An empty network has forgotten its past after this long, apart from the phase of its clock `tick`. */
  readonly memory: number;
  readonly tick: number;
}

/**
 * Poisson arrivals to drop-tail queues, drawn as one merged process. Arrivals at a full queue change nothing, so
 * unless a trace shows them they are counted in one draw, and overload costs no time.
 */
export class Traffic {
  nextArrival: number;
  /** Frames in all queues. */
  backlog = 0;
  peakBacklog = 0;
  /** Idle time left out of the clock, which would otherwise lose its precision under a light load. */
  skipped = 0;
  readonly lengths: Int32Array;
  private readonly heads: Int32Array;
  private readonly arrivalTimes: Float64Array;
  /** Until when the frame that a station released last still takes up a place in its queue. */
  private readonly heldUntil: Float64Array;
  private readonly open: StationSet;
  private readonly gaps: Draws;
  private readonly stream: Stream;
  private changedAt = 0;
  private releasedAt = 0;
  private closedTime = 0;
  /** Arrivals that were lost because such a place was the last one free. */
  private turnedAway = 0;

  constructor(
    streams: Streams,
    readonly load: Load,
    private readonly trace?: Tracer & { skipped?: number },
  ) {
    const { stations, queue } = load;
    this.lengths = new Int32Array(stations);
    this.heads = new Int32Array(stations);
    this.arrivalTimes = new Float64Array(stations * queue);
    this.heldUntil = new Float64Array(stations);
    this.open = new StationSet(stations);
    for (let station = 0; station < stations; station++) this.open.add(station);
    this.gaps = new Draws(exponential(streams));
    this.stream = streams();
    this.nextArrival = this.arrivalAfter(0);
  }

  /** Takes in the next arrival. Returns its station if it found the queue empty, and `NO_STATION` otherwise. */
  admit(): number {
    const { queue } = this.load;
    if (this.backlog === 0) this.skipIdleTime();
    const now = this.nextArrival;
    this.advanceTo(now);
    const station = this.open.takeRandom(this.stream);
    const ahead = this.lengths[station];
    const fits = ahead + Number(now < this.heldUntil[station]) < queue;
    if (fits) {
      this.arrivalTimes[station * queue + ((this.heads[station] + ahead) % queue)] = now;
      this.lengths[station]++;
      if (++this.backlog > this.peakBacklog) this.peakBacklog = this.backlog;
    } else if (ahead < queue) this.turnedAway++;
    this.trace?.add(now, station, "arrival", { outcome: fits ? "queued" : "overflow" });
    if (this.lengths[station] < queue || (this.trace && !this.trace.full)) this.open.add(station);
    this.nextArrival = this.arrivalAfter(now);
    return fits && ahead === 0 ? station : NO_STATION;
  }

  /** When the frame that `admit` has just taken in arrived. */
  get lastArrival(): number {
    return this.changedAt;
  }

  /**
   * Removes a station's oldest frame, and returns its time of arrival. Earlier arrivals must have been admitted.
   * Its place in the queue is free from `freeFrom` on.
   */
  release(station: number, now: number, freeFrom = now): number {
    const { queue } = this.load;
    this.heldUntil[station] = freeFrom;
    const head = this.heads[station];
    this.heads[station] = head + 1 === queue ? 0 : head + 1;
    this.backlog--;
    if (this.lengths[station]-- === queue && !this.trace) {
      this.advanceTo(now);
      this.open.add(station);
      this.nextArrival = this.arrivalAfter(now);
    }
    this.releasedAt = now;
    return this.arrivalTimes[station * queue + head];
  }

  headArrivals(): number[] {
    const heads = Array.from(this.heads, (head, station) => this.arrivalTimes[station * this.load.queue + head]);
    return heads.filter((_, station) => this.lengths[station] > 0);
  }

  /** The frames lost to full queues since the last call. */
  takeOverflows(now: number): number {
    this.advanceTo(now);
    const expected = this.closedTime * this.load.arrivalRate;
    const lost = this.turnedAway + poisson(this.stream, expected);
    this.closedTime = this.turnedAway = 0;
    return lost;
  }

  /** Leaves this much time before the next arrival out of the clock. All queues must be empty. */
  bringForward(time: number): void {
    this.nextArrival -= time;
    this.skipped += time;
  }

  private skipIdleTime(): void {
    const { memory, tick } = this.load;
    const needless = tick * Math.floor((this.nextArrival - this.releasedAt - memory) / tick);
    if (needless <= 0) return;
    this.bringForward(needless);
    if (this.trace) this.trace.skipped = this.skipped;
  }

  private advanceTo(now: number): void {
    this.closedTime += (this.load.stations - this.open.size) * (now - this.changedAt);
    this.changedAt = now;
  }

  private arrivalAfter(now: number): number {
    return now + this.gaps.next() / (this.load.arrivalRate * this.open.size);
  }
}
