import type { Measure } from "../../model/measure.js";
import type { Tallies, Tally } from "../tally.js";

const UNFILLED =
  "too few frames were delivered to fill the fairness window in the warm-up; lower fairnessWindow, or raise samples";

/** Only a run with a `fairnessWindow` has these. */
export type WindowTally = {
  /** The sum of Jain's index over the windows, and their number. */
  shortTerm?: [indices: number, windows: number];
  /** The replications that had no full window when they began to measure, and so counted none. */
  unfilled?: number;
};

/** The last k·N deliveries of N stations. With xᵢ of them from station i, Jain's index is (kN)²/(N·Σxᵢ²). */
export class FairnessWindow {
  /** Whether it has seen k·N deliveries. */
  full = false;
  /** Their stations, in a ring. */
  private readonly senders: Int32Array;
  private next = 0;
  private readonly counts: Int32Array;
  private squares = 0;
  /** What `squares` is when all have the same count. */
  private readonly evenSquares: number;
  private sumOfIndices = 0;
  private windows = 0;
  private fullAtStart = false;

  constructor(stations: number, deliveriesPerStation: number) {
    this.senders = new Int32Array(stations * deliveriesPerStation);
    this.counts = new Int32Array(stations);
    this.evenSquares = stations * deliveriesPerStation ** 2;
  }

  /** Slides on by one delivery. From x to x + 1, a square grows by 2x + 1. */
  add(station: number): void {
    const { senders, counts, next } = this;
    if (this.full) this.squares -= 2 * --counts[senders[next]] + 1;
    this.squares += 2 * counts[station]++ + 1;
    senders[next] = station;
    this.next = next + 1 === senders.length ? 0 : next + 1;
    this.full ||= this.next === 0;
    this.sumOfIndices += this.evenSquares / this.squares;
    this.windows++;
  }

  restart(): void {
    this.sumOfIndices = this.windows = 0;
    this.fullAtStart = this.full;
  }

  close(): WindowTally {
    return this.fullAtStart ? { shortTerm: [this.sumOfIndices, this.windows] } : { shortTerm: [0, 0], unfilled: 1 };
  }
}

/** Null for a point without a `fairnessWindow`. */
export function windowOver(stations: number, deliveriesPerStation: number | null): FairnessWindow | null {
  return deliveriesPerStation === null ? null : new FairnessWindow(stations, deliveriesPerStation);
}

/** The mean of the index over all windows. Deliveries come in bursts of about this size. */
export function shortTermFairnessOf(
  { replications, total }: Tallies<Tally & WindowTally>,
  burst = 1,
): Measure | undefined {
  if (!total.shortTerm) return undefined;
  const [, windows] = total.shortTerm;
  return {
    type: "statistic",
    replications: replications.map(({ shortTerm = [0, 0] }) => shortTerm),
    of: ([indices, count]) => indices / count,
    observations: windows / burst,
    most: 1,
    caveat: total.unfilled ? UNFILLED : undefined,
  };
}
