import type { Variable } from "../../model/expression/variable.js";
import type { SpectrumScenario } from "../../model/kinds/spectrum-sharing.js";
import { powerOf } from "../../model/operators/power.js";
import { VariableDistribution } from "../expression/distribution.js";
import { lawOf, logMoment } from "../expression/formulas.js";
import { asIntegrand } from "../expression/log-law.js";
import { logIntegral } from "../numerics/quadrature.js";
import { solveIncreasing } from "../numerics/roots.js";
import type { Predictions } from "../prediction.js";

/** A secondary link of gain G1 that must limit its interference over a link of gain G0 (Leonardo 2013, 4.155 to 4.163). */
export function spectrumSharing(scenario: SpectrumScenario): Predictions {
  const { secondary, toPrimary, peakLimit, averageLimit, rate } = scenario;
  const gain: Variable = { type: "ratio", left: powerOf(secondary), right: powerOf(toPrimary) };
  const cost: Variable = { type: "ratio", left: powerOf(toPrimary), right: powerOf(secondary) };
  // The plain power is exact at whole rates, and expm1 keeps the digits of small ones.
  const needed = (rate >= 1 ? 2 ** rate - 1 : Math.expm1(rate * Math.LN2)) / peakLimit;
  // A link that carries exactly the rate is not in outage, which matters only when nothing fades.
  const steady = lawOf(gain).law ? null : Number(lawOf(gain).scale < needed);
  const metrics = {
    outage: { value: steady ?? new VariableDistribution(gain).cdf(needed), exact: true },
    ergodicCapacity: { value: ergodicNats(cost, averageLimit) / Math.LN2, exact: true },
    delayLimitedCapacity: { value: Math.log1p(averageLimit * Math.exp(-logMoment(cost, 1))) / Math.LN2, exact: true },
  };
  return { metrics };
}

/**
 * Water-filling on Y = G0/G1: the level γ₀ solves E[(γ₀ − Y)⁺] = limit, and the capacity is E[ln(γ₀/Y)⁺].
 * Integrating by parts turns both into integrals of the CDF, which have no cancellation.
 */
function ergodicNats(cost: Variable, limit: number): number {
  const { scale, law } = lawOf(cost);
  if (!law) return Math.log1p(limit / scale);
  const { logCdf, edges } = asIntegrand(law);
  const below = (level: number, slope: number): number => {
    const landmarks = [law, { centre: level, width: Math.min(1, law.width) }];
    return logIntegral((u) => logCdf(u) + slope * u, { landmarks, to: level, edges });
  };
  const logLimit = Math.log(limit / scale);
  const level = solveIncreasing((u) => below(u, 1) - logLimit, Math.max(logLimit, law.centre), law.width, 1e-15);
  return Math.exp(below(level, 0));
}
