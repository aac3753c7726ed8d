import { logGamma } from "./log-gamma.js";
import type { Stream } from "./stream.js";
import { drawBlock, LEVELS, type QuickTable, SLOTS } from "./table-lookup.js";

/**
 * An exact sampler for X = (G/shape)^exponent with G ~ Gamma(shape), by rejection from a table.
 *
 * The density is covered by vertical strips of equal area. A point in the part of a strip that lies wholly under the
 * density is accepted by one integer comparison, which happens about 99 times in 100. The two ends are covered
 * by tangents to the log-density of V = ln(G/shape), which is concave, so no tail is cut off.
 */
export class StripTable implements QuickTable {
  readonly lines = new Float64Array(2 * SLOTS);
  /** The levels that lie wholly under the density. */
  readonly safeLevels = new Int32Array(SLOTS);
  private readonly slots: number;
  private area = 0;
  private edges: number[] = [];
  private headSlots = 0;

  /** A `symmetric` table gives ±X with a random sign. */
  constructor(
    private readonly shape: number,
    private readonly exponent: number,
    symmetric = false,
  ) {
    this.slots = symmetric ? SLOTS / 2 : SLOTS;
    const mass = Math.exp(logGamma(shape) + shape - shape * Math.log(shape));
    this.area = (1.003 * mass) / this.slots;
    for (let spare = this.cover(); spare < 1; spare = this.cover()) this.area *= 1 + (2 - spare) / this.slots;
    this.tabulate();
  }

  fill(stream: Stream, block: Float64Array): void {
    drawBlock(this, stream, block, (slot) => this.decide(stream, slot));
  }

  /** The log-density of V, up to a constant. */
  private level(v: number): number {
    return this.shape * (v - Math.expm1(v));
  }

  private density(x: number): number {
    return Math.exp(this.level(Math.log(x) / this.exponent)) / (this.exponent * x);
  }

  /** The area under the tangent at v, on the side away from the mode. */
  private areaBeyond(v: number): number {
    return Math.exp(this.level(v)) / Math.abs(this.shape * Math.expm1(v));
  }

  /** Lays strips from left to right, and returns how many slots are left for the upper tail. */
  private cover(): number {
    const { shape, exponent, area } = this;
    // Beside a steep pole strips would be mostly empty, so the tangent takes more of it.
    this.headSlots = Math.ceil((2 * exponent) / shape);
    let [outside, inside] = [-1e4, 0];
    for (let step = 0; step < 64; step++) {
      const middle = (outside + inside) / 2;
      if (this.areaBeyond(middle) <= this.headSlots * area) outside = middle;
      else inside = middle;
    }
    const mode = shape > exponent ? (1 - exponent / shape) ** exponent : 0;
    let x = Math.exp(exponent * outside);
    this.edges = [x];
    while (x <= 1 || this.areaBeyond(Math.log(x) / exponent) > area) {
      const reach = x + area / this.density(x);
      x = x < mode ? x + area / this.density(Math.min(mode, reach)) : reach;
      this.edges.push(x);
    }
    return this.slots - this.headSlots - (this.edges.length - 1);
  }

  /** Slots hold the strips, then the lower tail, then the upper tail. The tails have no safe levels. */
  private tabulate(): void {
    const densities = this.edges.map((x) => this.density(x));
    for (let slot = 0; slot < SLOTS; slot++) {
      const strip = slot % this.slots;
      if (strip + 1 >= this.edges.length) continue;
      const width = this.edges[strip + 1] - this.edges[strip];
      const share = (Math.min(densities[strip], densities[strip + 1]) * width) / this.area;
      const levels = Math.floor(Math.min(share * LEVELS, LEVELS - 1));
      const sign = slot < this.slots ? 1 : -1;
      this.safeLevels[slot] = levels;
      this.lines[2 * slot] = sign * (this.edges[strip] + width / levels / 2);
      this.lines[2 * slot + 1] = (sign * width) / levels;
    }
  }

  /** Finishes a draw that fell outside the safe part of `firstSlot`, starting afresh after each rejection. */
  private decide(stream: Stream, firstSlot: number): number {
    let slot = firstSlot;
    let x = this.tryUnsafePart(stream, slot % this.slots);
    while (x < 0) {
      slot = stream.below(SLOTS);
      const strip = slot % this.slots;
      const safe = stream.below(LEVELS) < this.safeLevels[slot];
      x = safe ? this.anywhereIn(stream, strip) : this.tryUnsafePart(stream, strip);
    }
    return slot < this.slots ? x : -x;
  }

  private anywhereIn(stream: Stream, strip: number): number {
    return this.edges[strip] + stream.uniform() * (this.edges[strip + 1] - this.edges[strip]);
  }

  /** A sample, or −1 when it is rejected. */
  private tryUnsafePart(stream: Stream, strip: number): number {
    const { edges, headSlots } = this;
    const strips = edges.length - 1;
    if (strip >= strips + headSlots) return this.tryTail(stream, edges[strips], this.slots - strips - headSlots);
    if (strip >= strips) return this.tryTail(stream, edges[0], headSlots);
    const x = this.anywhereIn(stream, strip);
    const safe = this.safeLevels[strip] / LEVELS;
    const height = ((safe + (1 - safe) * stream.uniform()) * this.area) / (edges[strip + 1] - edges[strip]);
    return height < this.density(x) ? x : -1;
  }

  private tryTail(stream: Stream, edge: number, slots: number): number {
    const start = Math.log(edge) / this.exponent;
    const drop = -Math.log(stream.uniform());
    const v = start + drop / (this.shape * Math.expm1(start));
    const chance = (Math.exp(this.level(v) - this.level(start) + drop) * this.areaBeyond(start)) / (slots * this.area);
    return stream.uniform() < chance ? Math.exp(this.exponent * v) : -1;
  }
}
