import type { Channel } from "../../model/channel/channel.js";
import type { FormulaModel } from "../../model/experiment/key.js";
import { asPhasor, isConstant, sameLaw, type Variable } from "../../model/expression/variable.js";
import { cacheOf } from "../numerics/cache.js";
import { NoFormula } from "../prediction.js";
import { chanceOf } from "./sinr.js";

const NEGLIGIBLE = 1e-13;
const SETTLED = 1e-11;
const survivals = cacheOf<number[]>(200);

/** Weights over n, the number of other packets, that rise to `mode` and then fall. */
export interface Overlaps {
  readonly mode: number;
  readonly deviation: number;
  readonly max: number;
  weight(n: number): number;
}

/** The chances that a packet survives noise and other packets, for one channel. */
export class Capture {
  private readonly known: number[];

  constructor(
    private readonly channel: Channel,
    private readonly model: FormulaModel,
  ) {
    if (model === "published" && channel.snr !== null) {
      throw new NoFormula("the published formulas have no noise; use model: corrected");
    }
    this.known = survivals([channel, model], () => []);
  }

  /** The same receiver, for senders that all have this fading and path gain. */
  among(fading: Variable, pathGain: number): Capture {
    const { signal, interferer, snr } = this.channel;
    const laws = { signal: fading, interferer: sameLaw(signal, interferer) ? fading : interferer };
    return new Capture({ ...this.channel, ...laws, snr: snr && snr * pathGain }, this.model);
  }

  /** Why the formula for up to `others` interferers is approximate, if it is. */
  approximation(others: number): string | undefined {
    const { coherent, cell, interferer } = this.channel;
    if (others < 2 || this.channel.capture === "none") return undefined;
    if (coherent)
      return asPhasor(interferer)?.lineOfSight ? "the formula takes a sum of Rice phasors for one" : undefined;
    return cell && this.model === "published" ? "the published formula lumps the interferers of a cell" : undefined;
  }

  /** 1 − c_n, with its own relative accuracy. */
  outage(n: number): number {
    return chanceOf("outage", this.channel, this.model, n);
  }

  /** c_n: the chance that one given packet survives the noise and n others. Without noise c₀ is 1. */
  survival(n: number): number {
    if (n > 0 && this.channel.capture === "none") return 0;
    this.known[n] ??= chanceOf("survival", this.channel, this.model, n);
    return this.known[n];
  }

  /** k_n·c_n: the chance that the receiver gets one of n + 1 packets. */
  anySurvives(n: number): number {
    const { capture, coherent, threshold, snr, cell, signal } = this.channel;
    if (capture !== "strongest" || n === 0) return this.survival(n);
    if (coherent && n > 1) {
      throw new NoFormula("with coherent addition several packets can pass the threshold, so strongest has no formula");
    }
    if (threshold >= 1) return (n + 1) * this.survival(n);
    // Steady packets of one power pass or fail together.
    if (!cell && isConstant(signal)) return this.survival(n);
    // The strongest has at least 1/n of the joint power of the others.
    if (snr === null && threshold * n < 1) return 1;
    throw new NoFormula("below 0 dB several packets can pass the threshold, so strongest has no formula");
  }

  /**
   * Σ_{n≥1} weight(n)·chance(n), without the terms that are negligible beside it or beside `base`. Each chance may
   * cost a convolution, so where the terms trace a wide, smooth bell, evenly spaced ones stand for the rest.
   */
  average(overlaps: Overlaps, chance: (n: number) => number, base: number): number {
    if (this.channel.capture === "none" || overlaps.max < 1) return 0;
    let coarser = Number.NaN;
    for (let stride = 2 ** Math.floor(Math.log2(overlaps.deviation)); stride > 1; stride /= 2) {
      const estimate = stride * this.sumEvery(stride, overlaps, chance, base / stride);
      // A steady channel may survive only the smallest collisions, which every stride steps over.
      const unseen = overlaps.weight(1) * chance(1);
      if (Math.abs(estimate - coarser) + unseen <= SETTLED * (base + estimate)) return estimate;
      coarser = estimate;
    }
    return this.sumEvery(1, overlaps, chance, base);
  }

  /** The terms whose n is a multiple of `stride`, added outwards from the mode. */
  private sumEvery(stride: number, overlaps: Overlaps, chance: (n: number) => number, base: number): number {
    const { mode, max, weight } = overlaps;
    const start = stride * Math.max(1, Math.min(Math.round(mode / stride), Math.floor(max / stride)));
    let total = 0;
    for (let n = start; n >= 1 && weight(n) > NEGLIGIBLE * (base + total); n -= stride) total += weight(n) * chance(n);
    // More interferers only make it harder, unless the threshold is normalised.
    for (let n = start + stride, bound = 1; n <= max && weight(n) * bound > NEGLIGIBLE * (base + total); n += stride) {
      total += weight(n) * chance(n);
      if (!this.channel.normalized) bound = Math.min(1, 2 * chance(n));
    }
    return total;
  }
}
