import type { Stream } from "../random/stream.js";

/** A set of stations from which a random one is taken in constant time. */
export class StationSet {
  size = 0;
  private readonly members: Int32Array;

  constructor(capacity: number) {
    this.members = new Int32Array(capacity);
  }

  add(station: number): void {
    this.members[this.size++] = station;
  }

  takeRandom(stream: Stream): number {
    const place = stream.below(this.size);
    const station = this.members[place];
    this.members[place] = this.members[--this.size];
    return station;
  }
}
