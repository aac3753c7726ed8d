import type { FairnessWindow, WindowTally } from "./fairness-window.js";
import type { Traffic } from "./traffic.js";

/** Each doubling of the delay is cut into 2^7 bins, which are the top mantissa bits of a 32-bit float. */
const BIN_BITS = 7;
/** The histogram starts with room for delays of 2^12 frame times, and grows if one is longer. */
const FIRST_BINS = 12 << BIN_BITS;
const float = new Float32Array(1);
const bits = new Int32Array(float.buffer);

/** The lower edge of a bin of `delays`, as a multiple of the frame time. */
export function delayEdge(bin: number): number {
  return 2 ** (bin >> BIN_BITS) * (1 + (bin % 2 ** BIN_BITS) / 2 ** BIN_BITS);
}

/** What became of the frames in a network of stations. */
export type FrameTally = WindowTally & {
  time: number;
  delivered: number;
  dropped: number;
  totalDelay: number;
  /** A histogram: see `delayEdge`. */
  delays: number[];
  deliveredBy: number[];
  /** Under rate control: the same in frames at the slowest rate, so that each counts by the air time of its payload. */
  slowestFramesBy?: number[];
  /** How many more frames are queued at the end than at the start. */
  backlogGrowth: number;
  /** The frames that left in replications whose warm-up was shorter than a frame's life. */
  premature: number;
};

/** Counts frames from the end of the warm-up on. */
export class Ledger {
  dropped = 0;
  private delivered = 0;
  /** Until the first `restart` only the frames are counted, since a warm-up needs no more. */
  private measuring = false;
  private totalDelay = 0;
  private delays = new Int32Array(0);
  private readonly deliveredBy: Int32Array;
  private readonly perFrameTime: number;
  private start = { time: 0, backlog: 0 };

  constructor(
    stations: number,
    frameTime: number,
    private readonly traffic: Traffic | null,
    private readonly window: FairnessWindow | null = null,
  ) {
    this.deliveredBy = new Int32Array(stations);
    this.perFrameTime = 1 / frameTime;
  }

  get departures(): number {
    return this.delivered + this.dropped;
  }

  get filling(): boolean {
    return this.window?.full === false;
  }

  deliver(station: number, delay: number): void {
    this.delivered++;
    this.window?.add(station);
    if (!this.measuring) return;
    this.deliveredBy[station]++;
    this.totalDelay += delay;
    float[0] = delay * this.perFrameTime;
    const bin = Math.max(0, (bits[0] >> (23 - BIN_BITS)) - (127 << BIN_BITS));
    if (bin >= this.delays.length) this.makeRoom(bin);
    this.delays[bin]++;
  }

  private makeRoom(bin: number): void {
    const shorter = this.delays;
    this.delays = new Int32Array(2 * bin);
    this.delays.set(shorter);
  }

  restart(now: number): void {
    this.measuring = true;
    this.dropped = this.delivered = this.totalDelay = 0;
    this.delays = new Int32Array(FIRST_BINS);
    this.deliveredBy.fill(0);
    this.window?.restart();
    this.traffic?.takeOverflows(now);
    this.start = this.stateAt(now);
  }

  /** Ends the measuring, until the next `restart`. */
  close(now: number, [settled]: readonly boolean[]): FrameTally {
    const { time, backlog } = this.stateAt(now);
    this.measuring = false;
    return {
      time: time - this.start.time,
      delivered: this.delivered,
      dropped: this.dropped + (this.traffic?.takeOverflows(now) ?? 0),
      totalDelay: this.totalDelay,
      delays: [...this.delays.subarray(0, this.delays.findLastIndex((count) => count > 0) + 1)],
      deliveredBy: [...this.deliveredBy],
      backlogGrowth: backlog - this.start.backlog,
      premature: settled ? 0 : this.departures,
      ...this.window?.close(),
    };
  }

  private stateAt(now: number): { time: number; backlog: number } {
    return { time: now + (this.traffic?.skipped ?? 0), backlog: this.traffic?.backlog ?? 0 };
  }
}
