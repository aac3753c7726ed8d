import type { Channel } from "../../model/channel/channel.js";
import type { FormulaModel } from "../../model/experiment/key.js";
import { sameLaw, type Variable } from "../../model/expression/variable.js";
import { constantOf } from "../../model/laws/constant.js";
import { powerOf } from "../../model/operators/power.js";
import { VariableDistribution } from "../expression/distribution.js";
import { lawOf, logMoment } from "../expression/formulas.js";

const NONE: Variable = { type: "none" };
/** A steady ratio this close to the threshold equals it but for rounding. */
const TIE = 1e-12;

const times = (left: Variable, right: Variable): Variable => ({ type: "product", left, right });
const over = (left: Variable, right: Variable): Variable => ({ type: "ratio", left, right });
const sum = (of: Variable, count: number): Variable => (count === 1 ? of : { type: "sum", of, count });

/** The variable `factor`·`power`. The factor stays outside, so that its laws are shared between thresholds. */
interface ScaledPower {
  readonly power: Variable;
  readonly factor: number;
}

/**
 * The chance that a packet's power exceeds z₀·(1/snr + the joint power of n others), or that it does not. Each has its
 * own relative accuracy. A packet exactly at the threshold is lost.
 */
export function chanceOf(outcome: "survival" | "outage", channel: Channel, model: FormulaModel, n: number): number {
  const survives = outcome === "survival";
  if (n === 0 && channel.snr === null) return Number(survives);
  const { power, factor: needed } = powerToExceed(channel, model, n);
  const ratio = over(received(channel, channel.signal), power);
  const { law, scale } = lawOf(ratio);
  if (!law) return Number(scale > needed * (1 + TIE) === survives);
  return new VariableDistribution(ratio)[survives ? "sf" : "cdf"](needed);
}

/** z₀·(noise + interference). */
function powerToExceed(channel: Channel, model: FormulaModel, n: number): ScaledPower {
  const noise = channel.snr === null ? 0 : channel.threshold / channel.snr;
  if (n === 0) return { power: NONE, factor: noise };
  const { power, factor: ownFactor } = interference(channel, model, n);
  const factor = (sirThreshold(channel) * ownFactor) / (channel.normalized ? n : 1);
  return { power: noise === 0 ? power : { type: "plus", left: constantOf(noise / factor), right: power }, factor };
}

/** The threshold on the ratio of the two laws as written. Both `meanSir` and `normalized` rescale the interferers. */
function sirThreshold({ signal, interferer, normalized, meanSir, threshold }: Channel): number {
  if (!normalized && meanSir === null) return threshold;
  const ownMeanSir = sameLaw(signal, interferer) ? 1 : Math.exp(logMoment(signal, 2) - logMoment(interferer, 2));
  return (threshold * ownMeanSir) / (normalized ? 1 : (meanSir as number));
}

/** The joint power of n ≥ 1 interferers. */
function interference(channel: Channel, model: FormulaModel, n: number): ScaledPower {
  const { interferer, coherent, cell, pathLossExponent } = channel;
  const one = powerOf(interferer);
  if (!coherent && (!cell || model === "corrected")) return { power: sum(received(channel, interferer), n), factor: 1 };
  if (!cell) return { power: one, factor: n };
  // At exponent 4 the gain follows Lévy's stable law, so n of them add up to n² times one.
  const gain = pathGain(channel);
  const [gains, factor] = pathLossExponent === 4 ? [gain, n * n] : [sum(gain, n), 1];
  return coherent ? { power: times(one, gains), factor } : { power: times(sum(one, n), gains), factor: factor / n };
}

/** The power of an envelope as it arrives at the receiver. */
export function received(channel: Channel, envelope: Variable): Variable {
  return channel.cell ? times(powerOf(envelope), pathGain(channel)) : powerOf(envelope);
}

/** ρ^−β. With area density ∝ exp(−πρ⁴/4), ρ⁴ is Gamma(½) of mean 2/π. */
function pathGain({ pathLossExponent }: Channel): Variable {
  const alpha = 4 / pathLossExponent;
  return over(NONE, { type: "alpha-mu", alpha, mu: 0.5, scale: { rhat: (2 / Math.PI) ** (1 / alpha) } });
}
