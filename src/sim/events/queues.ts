import type { Tracer } from "../network/trace.js";
import { type Load, NO_STATION, Traffic } from "../network/traffic.js";
import type { Streams } from "../random/stream.js";
import type { ArrivalStream, Clock } from "./clock.js";
import { Timer } from "./event-queue.js";

/** The drop-tail queues of like stations, whose arrivals are events. */
export class Queues implements ArrivalStream {
  readonly traffic: Traffic;
  private readonly timer = new Timer(() => this.admit());

  /** `onFirstFrame` is told each station at which a frame finds the queue empty. */
  constructor(
    private readonly clock: Clock,
    streams: Streams,
    { stations, queue, arrivalRate, periodic }: Omit<Load, "memory" | "tick">,
    private readonly onFirstFrame: (station: number) => void,
    trace?: Tracer,
  ) {
    this.traffic = new Traffic(streams, { stations, queue, arrivalRate, periodic, memory: Infinity, tick: 1 }, trace);
    this.awaitArrival();
  }

  get backlog(): number {
    return this.traffic.backlog;
  }

  hasFrame(station: number): boolean {
    return this.traffic.lengths[station] > 0;
  }

  /** Removes a station's oldest frames, and returns when the last of them arrived. */
  release(station: number, frames = 1): number {
    let arrival = 0;
    for (let left = frames; left > 0; left--) arrival = this.traffic.release(station, this.clock.now);
    this.awaitArrival();
    return arrival;
  }

  bringForward(time: number): void {
    this.traffic.bringForward(time);
    this.awaitArrival();
  }

  private admit(): void {
    const station = this.traffic.admit();
    this.awaitArrival();
    if (station !== NO_STATION) this.onFirstFrame(station);
  }

  private awaitArrival(): void {
    this.clock.schedule(this.timer, this.traffic.nextArrival);
  }
}
