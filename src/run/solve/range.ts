import { clamp, roundOff } from "../../model/values/quantity.js";
import { neighbours } from "./bracket.js";

/** The values that a search may try. Positive ones lie on a log scale, which for a power ratio is one in dB. */
export class SearchRange {
  private readonly logarithmic: boolean;

  constructor(
    readonly ends: readonly [number, number],
    readonly whole: boolean,
  ) {
    this.logarithmic = ends[0] > 0;
  }

  /** How far `to` lies beyond `from` on the scale. */
  width(from: number, to: number): number {
    return this.logarithmic ? Math.log(to / from) : to - from;
  }

  /** The value that lies so far beyond `from`. */
  beyond(from: number, width: number): number {
    return this.logarithmic ? from * Math.exp(width) : from + width;
  }

  /** Undefined if no value lies between the two. */
  middle(from: number, to: number): number | undefined {
    const exact = this.logarithmic ? Math.sqrt(from) * Math.sqrt(to) : from / 2 + to / 2;
    const middle = this.whole ? clamp(Math.round(exact), { min: from + 1, max: to - 1 }) : roundOff(exact);
    return middle > from && middle < to ? middle : undefined;
  }

  /** The ends, and the values that halve the gaps between them so many times. */
  scan(halvings: number): number[] {
    if (halvings === 0) return [...this.ends];
    const coarser = this.scan(halvings - 1);
    const middles = neighbours(coarser).flatMap(([from, to]) => this.middle(from, to) ?? []);
    return [...coarser, ...middles].sort((a, b) => a - b);
  }
}
