import type { Channel } from "../../model/channel/channel.js";
import type { FormulaModel } from "../../model/experiment/key.js";
import { asPhasor, type Variable } from "../../model/expression/variable.js";
import { powerOf } from "../../model/operators/power.js";
import { VariableDistribution } from "../expression/distribution.js";
import { logMoment } from "../expression/formulas.js";
import { cacheOf } from "../numerics/cache.js";
import { NoFormula } from "../prediction.js";

const NONE: Variable = { type: "none" };
const NEGLIGIBLE = 1e-13;
const SETTLED = 1e-11;
const survivals = cacheOf<number[]>(200);

const times = (left: Variable, right: Variable): Variable => ({ type: "product", left, right });
const sum = (of: Variable, count: number): Variable => (count === 1 ? of : { type: "sum", of, count });

/** Weights over n, the number of other packets, that rise to `mode` and then fall. */
interface Overlaps {
  readonly mode: number;
  readonly deviation: number;
  readonly max: number;
  weight(n: number): number;
}

/** The chances that a packet survives others, for one channel. */
export class Capture {
  private readonly known: number[];
  private readonly threshold: number;

  constructor(
    private readonly channel: Channel,
    private readonly model: FormulaModel,
  ) {
    const { signal, interferer, normalized, meanSir, threshold } = channel;
    this.known = survivals([channel, model], () => []);
    // Both ways of singling out the signal fix its mean power against that of an interferer.
    const rescaled = normalized || meanSir !== null;
    const ownMeanSir = rescaled ? Math.exp(logMoment(signal, 2) - logMoment(interferer, 2)) : 1;
    this.threshold = (threshold * ownMeanSir) / (normalized ? 1 : (meanSir ?? 1));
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
    const { sir, needed } = this.contest(n);
    return sir.cdf(needed);
  }

  /** c_n: the chance that one given packet survives n others. */
  survival(n: number): number {
    if (this.channel.capture === "none") return 0;
    if (this.known[n] === undefined) {
      const { sir, needed } = this.contest(n);
      this.known[n] = sir.sf(needed);
    }
    return this.known[n];
  }

  /** k_n·c_n: the chance that the receiver gets one of n + 1 packets. */
  anySurvives(n: number): number {
    const { capture, coherent, threshold } = this.channel;
    if (capture !== "strongest") return this.survival(n);
    if (coherent && n > 1) {
      throw new NoFormula("with coherent addition several packets can pass the threshold, so strongest has no formula");
    }
    if (threshold >= 1) return (n + 1) * this.survival(n);
    // The strongest has at least 1/n of the joint power of the others.
    if (threshold * n < 1) return 1;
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

  /** The signal-to-interference ratio against n others, and the value that it must exceed. */
  private contest(n: number): { sir: VariableDistribution; needed: number } {
    const { signal, interferer, coherent, cell, pathLossExponent, normalized } = this.channel;
    const [wanted, one] = [powerOf(signal), powerOf(interferer)];
    const against = (left: Variable, right: Variable, factor: number): ReturnType<Capture["contest"]> => ({
      sir: new VariableDistribution({ type: "ratio", left, right }),
      needed: (this.threshold * factor) / (normalized ? n : 1),
    });
    if (!cell) return coherent ? against(wanted, one, n) : against(wanted, sum(one, n), 1);
    // With area density ∝ exp(−πρ⁴/4), ρ⁴ is Gamma(½) up to a scale that cancels.
    const loss: Variable = { type: "alpha-mu", alpha: 4 / pathLossExponent, mu: 0.5, scale: { rhat: 1 } };
    const gain: Variable = { type: "ratio", left: NONE, right: loss };
    const received = times(wanted, gain);
    if (!coherent && this.model === "corrected") return against(received, sum(times(one, gain), n), 1);
    // At exponent 4 the gain follows Lévy's stable law, so n of them add up to n² times one.
    const [gains, factor] = pathLossExponent === 4 ? [gain, n * n] : [sum(gain, n), 1];
    if (coherent) return against(received, times(one, gains), factor);
    return against(received, times(sum(one, n), gains), factor / n);
  }
}
