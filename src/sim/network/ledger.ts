import type { Traffic } from "./traffic.js";

/** Each doubling of the delay is cut into 2^7 bins, which are the top mantissa bits of a 32-bit float. */
const BIN_BITS = 7;
/** The histogram starts with room for delays of 2^12 frame times, and grows if one is longer. */
const FIRST_BINS = 12 << BIN_BITS;
const NO_BINS = new Int32Array(0);
/** The histograms of closed ledgers. Making one for each replication takes longer than a short one's measured part. */
const spareBins: Int32Array<ArrayBuffer>[] = [];
const float = new Float32Array(1);
const bits = new Int32Array(float.buffer);

/** The lower edge of a bin of `delays`, as a multiple of the frame time. */
export function delayEdge(bin: number): number {
  return 2 ** (bin >> BIN_BITS) * (1 + (bin % 2 ** BIN_BITS) / 2 ** BIN_BITS);
}

function usedLength(counts: Int32Array): number {
  let length = counts.length;
  while (length > 0 && counts[length - 1] === 0) length--;
  return length;
}

/** `Array.from` takes ten times as long, which a sweep of short runs feels. */
function listOf(counts: Int32Array, length: number): number[] {
  const list = new Array<number>(length);
  for (let i = 0; i < length; i++) list[i] = counts[i];
  return list;
}

/** What became of the frames in a network of stations. */
export type FrameTally = {
  time: number;
  delivered: number;
  dropped: number;
  totalDelay: number;
  /** A histogram: see `delayEdge`. */
  delays: number[];
  deliveredBy: number[];
  /** How many more frames are queued at the end than at the start. */
  backlogGrowth: number;
  /** The frames that left in replications whose warm-up was shorter than a frame's life. */
  premature: number;
};

/** Counts frames from the end of the warm-up on. */
export class Ledger {
  dropped = 0;
  delivered = 0;
  /** Until the first `restart` only the frames are counted, since a warm-up needs no more. */
  measuring = false;
  private totalDelay = 0;
  private delays = NO_BINS;
  private readonly deliveredBy: Int32Array;
  private readonly perFrameTime: number;
  private start = { time: 0, backlog: 0 };

  constructor(
    stations: number,
    frameTime: number,
    private readonly traffic: Traffic | null,
  ) {
    this.deliveredBy = new Int32Array(stations);
    this.perFrameTime = 1 / frameTime;
  }

  deliver(station: number, delay: number): void {
    this.delivered++;
    if (this.measuring) this.record(station, delay);
  }

  /** Notes whose frame was delivered and how long it took, without counting it. */
  record(station: number, delay: number): void {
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
    this.delays = spareBins.pop()?.fill(0) ?? new Int32Array(FIRST_BINS);
    this.deliveredBy.fill(0);
    this.traffic?.takeOverflows(now);
    this.start = this.stateAt(now);
  }

  /** Ends the measuring, until the next `restart`. */
  close(now: number, settled: boolean): FrameTally {
    const { time, backlog } = this.stateAt(now);
    const delays = listOf(this.delays, usedLength(this.delays));
    if (this.measuring) spareBins.push(this.delays);
    this.measuring = false;
    return {
      time: time - this.start.time,
      delivered: this.delivered,
      dropped: this.dropped + (this.traffic?.takeOverflows(now) ?? 0),
      totalDelay: this.totalDelay,
      delays,
      deliveredBy: listOf(this.deliveredBy, this.deliveredBy.length),
      backlogGrowth: backlog - this.start.backlog,
      premature: settled ? 0 : this.delivered + this.dropped,
    };
  }

  private stateAt(now: number): { time: number; backlog: number } {
    return { time: now + (this.traffic?.skipped ?? 0), backlog: this.traffic?.backlog ?? 0 };
  }
}
