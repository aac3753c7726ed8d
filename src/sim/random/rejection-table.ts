import { power } from "../../model/values/power.js";
import { logGamma } from "./log-gamma.js";
import { drawBlock, LEVELS, RECTANGLES, type Squeeze } from "./squeeze.js";
import type { Stream } from "./stream.js";

/** The first guess at the area of the envelope, over that of the density. It is raised until the envelope fits. */
const FIRST_ENVELOPE_RATIO = 1.003;
/** The end of the lower tail is sought by bisection between this value of V and 0, to the precision of a double. */
const LOWEST_V = -1e4;
const BISECTIONS = 64;
/** Stands for a rejected draw. No sample is negative before it gets its sign. */
const REJECTED = -1;

/** The tangent to the log-density of V at the `start` of a tail, which takes the place of so many `indices`. */
interface Tail {
  readonly start: number;
  readonly logDensity: number;
  /** How fast the tangent falls as V grows. */
  readonly fall: number;
  readonly area: number;
  readonly indices: number;
}

/**
 * An exact sampler for X = (G/shape)^exponent with G ~ Gamma(shape), by rejection from a piecewise constant envelope.
 *
 * The envelope is a row of upright rectangles of equal area, so that a random index chooses among them. About 99
 * points in 100 fall in the squeeze. In the two tails the envelope is a tangent to the log-density of V = ln(G/shape),
 * which is concave, so no tail is cut off. Each tail takes the place of a whole number of rectangles: the indices run
 * through the body from left to right, then the lower tail, then the upper tail.
 */
export class RejectionTable implements Squeeze {
  readonly acceptedLevels = new Int32Array(RECTANGLES);
  readonly originsAndSteps = new Float64Array(2 * RECTANGLES);
  /** The indices that give a positive sample. In a symmetric table the others mirror them. */
  private readonly perSign: number;
  private readonly lowerTailIndices: number;
  /** The area of one rectangle. */
  private area: number;
  /** Rectangle k of the body reaches from x = edges[k] to edges[k + 1]. */
  private edges: number[] = [];
  private readonly lowerTail: Tail;
  private readonly upperTail: Tail;

  /** A `symmetric` table gives ±X with a random sign. */
  constructor(
    readonly shape: number,
    readonly exponent: number,
    readonly symmetric = false,
  ) {
    this.perSign = symmetric ? RECTANGLES / 2 : RECTANGLES;
    // Beside a steep pole at 0 a rectangle would be mostly empty, so the tangent takes more of it.
    this.lowerTailIndices = Math.ceil((2 * exponent) / shape);
    const areaUnderDensity = Math.exp(logGamma(shape) + shape - shape * Math.log(shape));
    this.area = (FIRST_ENVELOPE_RATIO * areaUnderDensity) / this.perSign;
    for (this.placeEdges(); this.upperTailIndices < 1; this.placeEdges()) {
      // Larger rectangles are fewer. This aims to leave two indices for the upper tail.
      this.area *= 1 + (2 - this.upperTailIndices) / this.perSign;
    }
    this.tabulateSqueeze();
    this.lowerTail = this.tailFrom(this.edges[0], this.lowerTailIndices);
    this.upperTail = this.tailFrom(this.edges[this.bodyIndices], this.upperTailIndices);
  }

  fill(stream: Stream, block: Float64Array): void {
    drawBlock(this, stream, block, (index) => this.finishDraw(stream, index));
  }

  private get bodyIndices(): number {
    return this.edges.length - 1;
  }

  private get upperTailIndices(): number {
    return this.perSign - this.lowerTailIndices - this.bodyIndices;
  }

  /** The log-density of V, scaled to be 0 at its mode v = 0. */
  private logDensityOfV(v: number): number {
    return this.shape * (v - Math.expm1(v));
  }

  /** The density of X, on the same scale. */
  private density(x: number): number {
    return Math.exp(this.logDensityOfV(Math.log(x) / this.exponent)) / (this.exponent * x);
  }

  /** The area under the tangent at v, on the side away from the mode. */
  private tailArea(v: number): number {
    return Math.exp(this.logDensityOfV(v)) / Math.abs(this.shape * Math.expm1(v));
  }

  private tailFrom(edge: number, indices: number): Tail {
    const start = Math.log(edge) / this.exponent;
    const fall = this.shape * Math.expm1(start);
    return { start, logDensity: this.logDensityOfV(start), fall, area: this.tailArea(start), indices };
  }

  /** The x below which the tangent has the area of the lower tail's indices. */
  private endOfLowerTail(): number {
    let [low, high] = [LOWEST_V, 0];
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (low + high) / 2;
      if (this.tailArea(middle) <= this.lowerTailIndices * this.area) low = middle;
      else high = middle;
    }
    return Math.exp(this.exponent * low);
  }

  /** Lays rectangles from left to right, until the upper tail has no more area than one of them. */
  private placeEdges(): void {
    const { shape, exponent, area } = this;
    const mode = shape > exponent ? power(1 - exponent / shape, exponent) : 0;
    let x = this.endOfLowerTail();
    this.edges = [x];
    while (x <= 1 || this.tailArea(Math.log(x) / exponent) > area) {
      // A rectangle is as high as the density anywhere in it: at its left edge, or further right while that rises.
      const farthest = x + area / this.density(x);
      x = x < mode ? x + area / this.density(Math.min(mode, farthest)) : farthest;
      this.edges.push(x);
    }
  }

  /** The squeeze of a rectangle is as high as the lesser of the densities at its edges. The tails have none. */
  private tabulateSqueeze(): void {
    const densities = this.edges.map((x) => this.density(x));
    for (let index = 0; index < RECTANGLES; index++) {
      const k = index % this.perSign;
      if (k >= this.bodyIndices) continue;
      const width = this.edges[k + 1] - this.edges[k];
      const share = (Math.min(densities[k], densities[k + 1]) * width) / this.area;
      const levels = Math.floor(Math.min(share * LEVELS, LEVELS - 1));
      const sign = index < this.perSign ? 1 : -1;
      this.acceptedLevels[index] = levels;
      this.originsAndSteps[2 * index] = sign * (this.edges[k] + width / levels / 2);
      this.originsAndSteps[2 * index + 1] = (sign * width) / levels;
    }
  }

  /** Finishes a draw that fell outside the squeeze at `firstIndex`, starting afresh after each rejection. */
  private finishDraw(stream: Stream, firstIndex: number): number {
    let index = firstIndex;
    let x = this.tryOutsideSqueeze(stream, index % this.perSign);
    while (x === REJECTED) {
      index = stream.below(RECTANGLES);
      const k = index % this.perSign;
      const inSqueeze = stream.below(LEVELS) < this.acceptedLevels[index];
      x = inSqueeze ? this.uniformAcross(stream, k) : this.tryOutsideSqueeze(stream, k);
    }
    return index < this.perSign ? x : -x;
  }

  private uniformAcross(stream: Stream, k: number): number {
    return this.edges[k] + stream.uniform() * (this.edges[k + 1] - this.edges[k]);
  }

  /** A sample from a tail or from above the squeeze of rectangle k, or `REJECTED`. */
  private tryOutsideSqueeze(stream: Stream, k: number): number {
    const { edges, bodyIndices, lowerTailIndices } = this;
    if (k >= bodyIndices)
      return this.tryTail(stream, k < bodyIndices + lowerTailIndices ? this.lowerTail : this.upperTail);
    const x = this.uniformAcross(stream, k);
    const squeezed = this.acceptedLevels[k] / LEVELS;
    const height = ((squeezed + (1 - squeezed) * stream.uniform()) * this.area) / (edges[k + 1] - edges[k]);
    return height < this.density(x) ? x : REJECTED;
  }

  /** Draws V from the exponential law under the tail's tangent, whose area is at most that of its indices. */
  private tryTail(stream: Stream, { start, logDensity, fall, area, indices }: Tail): number {
    const tangentDrop = -Math.log(stream.uniform());
    const v = start + tangentDrop / fall;
    const densityOverTangent = Math.exp(this.logDensityOfV(v) - logDensity + tangentDrop);
    const chance = (densityOverTangent * area) / (indices * this.area);
    return stream.uniform() < chance ? Math.exp(this.exponent * v) : REJECTED;
  }
}
