import type { Streams } from "../random/stream.js";
import { type Arrivals, PeriodicArrivals, PoissonArrivals } from "./arrivals.js";
import type { Tracer } from "./trace.js";

export const NO_STATION = -1;

export interface Load {
  readonly stations: number;
  readonly queue: number;
  readonly arrivalRate: number;
  readonly periodic?: boolean;
  /** An empty network has forgotten its past after this long, apart from the phase of its clock `tick`. */
  readonly memory: number;
  readonly tick: number;
}

/** Drop-tail queues and their arrivals. A full queue is closed to them, unless a trace shows them. */
export class Traffic {
  /** When the frame that `admit` has just taken in arrived. */
  lastArrival = 0;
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
  private readonly arrivals: Arrivals;
  private releasedAt = 0;
  private memory: number;
  /** Arrivals that were lost because such a place was the last one free. */
  private turnedAway = 0;

  constructor(
    streams: Streams,
    readonly load: Load,
    private readonly trace?: Tracer & { skipped?: number },
  ) {
    const { stations, queue, arrivalRate, periodic } = load;
    this.memory = load.memory;
    this.lengths = new Int32Array(stations);
    this.heads = new Int32Array(stations);
    this.arrivalTimes = new Float64Array(stations * queue);
    this.heldUntil = new Float64Array(stations);
    this.arrivals = new (periodic ? PeriodicArrivals : PoissonArrivals)(streams, stations, arrivalRate);
  }

  get nextArrival(): number {
    return this.arrivals.next;
  }

  /** Takes in the next arrival. Returns its station if it found the queue empty, and `NO_STATION` otherwise. */
  admit(): number {
    const { queue } = this.load;
    if (this.backlog === 0) this.skipIdleTime();
    const now = this.nextArrival;
    this.lastArrival = now;
    const station = this.arrivals.take();
    const ahead = this.lengths[station];
    const fits = ahead + Number(now < this.heldUntil[station]) < queue;
    if (fits) {
      this.arrivalTimes[station * queue + ((this.heads[station] + ahead) % queue)] = now;
      this.lengths[station]++;
      if (++this.backlog > this.peakBacklog) this.peakBacklog = this.backlog;
    } else if (ahead < queue) this.turnedAway++;
    this.trace?.add(now, station, "arrival", { outcome: fits ? "queued" : "overflow" });
    this.arrivals.proceed(station, this.lengths[station] < queue || (this.trace !== undefined && !this.trace.full));
    return fits && ahead === 0 ? station : NO_STATION;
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
    if (this.lengths[station]-- === queue && !this.trace) this.arrivals.reopen(station, now);
    this.releasedAt = now;
    return this.arrivalTimes[station * queue + head];
  }

  /** Of the frame that has so many others ahead of it in a station's queue. */
  arrivalAt(station: number, ahead: number): number {
    const { queue } = this.load;
    return this.arrivalTimes[station * queue + ((this.heads[station] + ahead) % queue)];
  }

  headArrivals(): number[] {
    const heads = Array.from(this.heads, (_, station) => this.arrivalAt(station, 0));
    return heads.filter((_, station) => this.lengths[station] > 0);
  }

  /** The frames lost to full queues since the last call. */
  takeOverflows(now: number): number {
    const lost = this.turnedAway + this.arrivals.takeMissed(now);
    this.turnedAway = 0;
    return lost;
  }

  /** Leaves this much time before the next arrival out of the clock. All queues must be empty. */
  bringForward(time: number): void {
    this.arrivals.bringForward(time);
    this.skipped += time;
  }

  /** The network has turned out to remember its past for at least this long. */
  rememberFor(time: number): void {
    this.memory = Math.max(this.memory, time);
  }

  private skipIdleTime(): void {
    const { tick } = this.load;
    const needless = tick * Math.floor((this.nextArrival - this.releasedAt - this.memory) / tick);
    if (needless <= 0) return;
    this.bringForward(needless);
    if (this.trace) this.trace.skipped = this.skipped;
  }
}
