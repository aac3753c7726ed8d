import type { Draws } from "../random/variates.js";
import { type BiasedNoise, gray, type Modem } from "./modem.js";

/** Points closer than this many times the least distance are nearest neighbours. */
const NEAREST = 1.001;

/** A constellation of mean energy 1, and a receiver that knows the fade. It undoes the phase, which the noise does not mind. */
abstract class Constellation implements Modem {
  readonly parts: number;
  readonly decay: number;
  private readonly neighbours: number[][];

  constructor(
    readonly bits: number,
    protected readonly re: Float64Array,
    protected readonly im: Float64Array,
  ) {
    const apart = (a: number, b: number): number => Math.hypot(re[a] - re[b], im[a] - im[b]);
    const points = [...re.keys()];
    const least = Math.min(...points.slice(1).map((other) => apart(0, other)));
    this.neighbours = points.map((point) =>
      points.filter((other) => other !== point && apart(point, other) < NEAREST * least),
    );
    this.decay = (least * least) / 4;
    this.parts = im.some((part) => part !== 0) ? 2 : 1;
  }

  abstract errors(symbol: number, amplitude: number, noise: Float64Array, at: number): number;

  /** The noise is centred half way to one of the nearest points. */
  bias(symbol: number, amplitude: number, normals: Draws, pick: (count: number) => number, noise: BiasedNoise): void {
    const { re, im } = this;
    const neighbours = this.neighbours[symbol];
    const target = neighbours[pick(neighbours.length)];
    const half = amplitude / 2;
    const x = normals.next() + half * (re[target] - re[symbol]);
    const y = this.parts > 1 ? normals.next() + half * (im[target] - im[symbol]) : 0;
    const along = (other: number): number => half * (x * (re[other] - re[symbol]) + y * (im[other] - im[symbol]));
    const own = along(target);
    let mixture = 0;
    for (const other of neighbours) mixture += Math.exp(along(other) - own);
    noise.parts[0] = x;
    noise.parts[1] = y;
    noise.logRatio = (amplitude * amplitude * this.decay) / 2 - own - Math.log(mixture / neighbours.length);
  }
}

export class Bpsk extends Constellation {
  constructor() {
    super(1, Float64Array.of(1, -1), new Float64Array(2));
  }

  errors(symbol: number, amplitude: number, noise: Float64Array, at: number): number {
    return symbol ^ +(amplitude * this.re[symbol] + noise[at] < 0);
  }
}

/** Eight points or more on a circle. They lie between the axes, so that the axes are borders of the decision. */
export class Psk extends Constellation {
  /** The slopes of the borders inside one quadrant. */
  private readonly borders: Float64Array;

  constructor(bits: number) {
    const points = 2 ** bits;
    const angles = Float64Array.from({ length: points }, (_, place) => (2 * Math.PI * (place + 0.5)) / points);
    super(bits, angles.map(Math.cos), angles.map(Math.sin));
    this.borders = Float64Array.from({ length: points / 4 - 1 }, (_, k) => Math.tan((2 * Math.PI * (k + 1)) / points));
  }

  errors(symbol: number, amplitude: number, noise: Float64Array, at: number): number {
    const { borders } = this;
    const points = this.re.length;
    const x = amplitude * this.re[symbol] + noise[at];
    const y = amplitude * this.im[symbol] + noise[at + 1];
    let place = 0;
    for (let k = 0; k < borders.length; k++) place += +(Math.abs(y) > borders[k] * Math.abs(x));
    // Mirroring in an axis counts the places backwards, which flips all their bits. An `if` would cost half as much again.
    place ^= (points / 2 - 1) * Number(x < 0);
    place ^= (points - 1) * Number(y < 0);
    return gray(symbol) ^ gray(place);
  }
}

/** The bits that come out wrong on a Gray-coded rail of evenly spaced levels, when noise moves `level` by so many steps. */
function railErrors(bits: number, level: number, steps: number): number {
  const received = level + steps;
  let nearest = 0;
  // Bisects the borders between the levels. Rounding and clamping takes half as long again, on branches that noise decides.
  for (let step = 1 << (bits - 1); step > 0; step >>= 1) nearest += step * Number(received >= nearest + step - 0.5);
  return gray(level ^ nearest);
}

/** Evenly spaced levels on one axis. They lie on both sides of 0, or for on-off keying start at it. */
export class Pam extends Constellation {
  /** One over the distance between two levels. */
  private readonly perStep: number;

  constructor(bits: number, polarity: "bipolar" | "unipolar") {
    const count = 2 ** bits;
    const lowest = polarity === "bipolar" ? -(count - 1) / 2 : 0;
    const levels = Float64Array.from({ length: count }, (_, level) => lowest + level);
    const perStep = Math.hypot(...levels) / Math.sqrt(count);
    super(
      bits,
      levels.map((level) => level / perStep),
      new Float64Array(count),
    );
    this.perStep = perStep;
  }

  errors(symbol: number, amplitude: number, noise: Float64Array, at: number): number {
    return railErrors(this.bits, symbol, (this.perStep / amplitude) * noise[at]);
  }
}

/** A square grid. The low bits of a symbol choose its column, and the high ones its row. */
export class Qam extends Constellation {
  private readonly railBits: number;
  private readonly lastLevel: number;
  /** One over the distance between two levels. */
  private readonly perStep: number;

  constructor(bits: number) {
    const levels = 2 ** (bits / 2);
    const step = Math.sqrt(6 / (levels * levels - 1));
    const grid = (level: (symbol: number) => number): Float64Array =>
      Float64Array.from({ length: levels * levels }, (_, symbol) => step * (level(symbol) - (levels - 1) / 2));
    super(
      bits,
      grid((symbol) => symbol % levels),
      grid((symbol) => Math.floor(symbol / levels)),
    );
    this.railBits = bits >> 1;
    this.lastLevel = (1 << this.railBits) - 1;
    this.perStep = 1 / step;
  }

  errors(symbol: number, amplitude: number, noise: Float64Array, at: number): number {
    const { railBits, lastLevel } = this;
    // Dividing by the fade leaves each level where it was sent, and scales the noise.
    const equalise = this.perStep / amplitude;
    const ofColumn = railErrors(railBits, symbol & lastLevel, equalise * noise[at]);
    const ofRow = railErrors(railBits, symbol >> railBits, equalise * noise[at + 1]);
    return ofColumn | (ofRow << railBits);
  }
}
