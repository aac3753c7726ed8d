import { LRUCache } from "lru-cache";
import { newBlock } from "./block.js";
import { RejectionTable } from "./rejection-table.js";
import { BLOCK, type Streams } from "./stream.js";

/**
 * Overwrites a block of `BLOCK` values with independent samples. A shorter block gets the first values of a whole one,
 * for less work. The samples after it are still independent, but not those that would follow the whole block.
 */
export type Fill = (block: Float64Array) => void;

/** Hands out the values of a `Fill`, one or several at a time. */
export class Draws {
  private readonly block: Float64Array;
  private readonly length: number;
  private used: number;

  /** A small batch that knows the `most` values that it will take need not draw a whole block. */
  constructor(
    private readonly fill: Fill,
    most = BLOCK,
  ) {
    this.used = this.length = Math.max(1, Math.min(BLOCK, most)) | 0;
    this.block = newBlock(this.length);
  }

  next(): number {
    if (this.used === this.length) this.refill();
    return this.block[this.used++];
  }

  /** Overwrites the first `count` values of `target`. */
  copyTo(target: Float64Array | Float32Array, count: number): void {
    const { block, length } = this;
    for (let done = 0; done < count; ) {
      if (this.used === length) this.refill();
      const part = Math.min(length - this.used, count - done);
      target.set(part === length ? block : block.subarray(this.used, this.used + part), done);
      done += part;
      this.used += part;
    }
  }

  private refill(): void {
    this.fill(this.block);
    this.used = 0;
  }
}

/** A table is slow to build, so it is kept for later batches. This many take about 12 MB. */
const MAX_TABLES = 200;
const tables = new LRUCache<string, RejectionTable>({ max: MAX_TABLES });
/** The last few, which the batches of one point ask for again and again. Even a look-up takes longer than a small batch. */
const recentTables: RejectionTable[] = [];
const RECENT_TABLES = 8;

function tableFor(shape: number, exponent: number, symmetric: boolean): RejectionTable {
  for (const table of recentTables) {
    if (table.shape === shape && table.exponent === exponent && table.symmetric === symmetric) return table;
  }
  const key = `${shape} ${exponent} ${symmetric}`;
  const table = tables.get(key) ?? new RejectionTable(shape, exponent, symmetric);
  tables.set(key, table);
  if (recentTables.unshift(table) > RECENT_TABLES) recentTables.pop();
  return table;
}

function fromTable(streams: Streams, shape: number, exponent: number, symmetric: boolean): Fill {
  const table = tableFor(shape, exponent, symmetric);
  const stream = streams();
  return (block) => table.fill(stream, block);
}

/** (G/shape)^exponent for G ~ Gamma(shape), so the mean is 1 at exponent 1. */
export function unitGamma(streams: Streams, shape: number, exponent = 1): Fill {
  return fromTable(streams, shape, exponent, false);
}

export function exponential(streams: Streams): Fill {
  return unitGamma(streams, 1);
}

/** A standard normal, as the signed root of a chi-square with one degree of freedom. */
export function normal(streams: Streams): Fill {
  return fromTable(streams, 0.5, 0.5, true);
}

/** Gamma(shape + J) with J ~ Poisson(λ), for any shape and with a λ that may change from draw to draw. */
export class NoncentralGamma {
  private readonly central: Draws;
  private readonly firstEvent: Draws;
  private readonly normals: Draws;

  constructor(
    streams: Streams,
    private readonly shape: number,
  ) {
    this.central = new Draws(unitGamma(streams, shape));
    this.firstEvent = new Draws(exponential(streams));
    this.normals = new Draws(normal(streams));
  }

  next(lambda: number): number {
    const central = this.shape * this.central.next();
    const rest = lambda > 0 ? lambda - this.firstEvent.next() : 0;
    if (rest <= 0) return central;
    // After its first event the Poisson process has `rest` to go, and Gamma(1 + Poisson(rest)) is a Rice power.
    const inPhase = this.normals.next() + Math.sqrt(2 * rest);
    const quadrature = this.normals.next();
    return central + (inPhase * inPhase + quadrature * quadrature) / 2;
  }
}
