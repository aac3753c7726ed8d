import { NO_STATION } from "../network/traffic.js";

const END = NO_STATION;

/**
 * The backoff counters of all stations, as a ring of slots with a list of stations in each. Counting down turns the
 * ring and touches no station, so an attempt costs the same however many there are.
 */
export class BackoffWheel {
  /** Stations on the wheel. */
  size = 0;
  private position = 0;
  private readonly mask: number;
  private readonly firstIn: Int32Array;
  private readonly after: Int32Array;
  /** One bit for each slot that holds a station. */
  private readonly occupied: Int32Array;

  constructor(stations: number, largestWindow: number) {
    const slots = Math.max(32, 2 ** Math.ceil(Math.log2(largestWindow)));
    this.mask = (slots - 1) | 0;
    this.firstIn = new Int32Array(slots).fill(END);
    this.after = new Int32Array(stations);
    this.occupied = new Int32Array(slots / 32);
  }

  add(station: number, counter: number): void {
    const slot = (this.position + counter) & this.mask;
    this.after[station] = this.firstIn[slot];
    this.firstIn[slot] = station;
    this.occupied[slot >> 5] |= 1 << slot;
    this.size++;
  }

  /** The smallest counter. The wheel must not be empty. */
  least(): number {
    const { occupied, position } = this;
    let word = position >> 5;
    let bits = occupied[word] & (-1 << position);
    while (bits === 0) {
      word = (word + 1) & (this.mask >> 5);
      bits = occupied[word];
    }
    return ((word << 5) + 31 - Math.clz32(bits & (~bits + 1)) - position) & this.mask;
  }

  /** Lowers every counter by `slots`, which must not exceed the smallest. */
  countDown(slots: number): void {
    this.position = (this.position + slots) & this.mask;
  }

  /** If only one station has the counter `slots`, counts down that far and takes it off. Otherwise gives `NO_STATION`. */
  takeIfAlone(slots: number): number {
    const slot = (this.position + slots) & this.mask;
    const station = this.firstIn[slot];
    if (this.after[station] !== END) return NO_STATION;
    this.position = slot;
    this.vacate(1);
    return station;
  }

  /** Moves the stations whose counter is zero to `list`, from index `from` on, and returns the new length. */
  takeDue(list: Int32Array, from: number): number {
    let length = from;
    for (let station = this.firstIn[this.position]; station !== END; station = this.after[station])
      list[length++] = station;
    this.vacate(length - from);
    return length;
  }

  private vacate(stations: number): void {
    const { position } = this;
    this.firstIn[position] = END;
    this.occupied[position >> 5] &= ~(1 << position);
    this.size -= stations;
  }
}
