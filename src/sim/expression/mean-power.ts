import { AccuracyError } from "../../model/errors.js";
import type { Variable } from "../../model/expression/variable.js";
import { logGamma, logGammaRatio } from "../random/log-gamma.js";
import { alphaRootMean, nepersOf } from "./source.js";

/** E[R²] of an envelope, from the way it is drawn. An estimate from samples would add noise to every threshold. */
export function meanPower(envelope: Variable): number {
  const power = moment(envelope, 2);
  if (power > 0 && power < Infinity) return power;
  throw new AccuracyError("the mean power of this fading is beyond a double");
}

/** E[X^k] for a whole k, which is positive wherever X holds a sum. */
function moment(variable: Variable, k: number): number {
  if (k === 0) return 1;
  if (k === 2 && "omega" in variable) return variable.omega;
  switch (variable.type) {
    case "none":
      return 1;
    case "lognormal":
      return Math.exp((k * nepersOf(variable)) ** 2 / 2);
    case "alpha-mu": {
      const { alpha, mu } = variable;
      if (k === 2 && "omega" in variable.scale) return variable.scale.omega;
      return alphaRootMean(variable) ** k * Math.exp(logGammaRatio(mu, k / alpha) - (k / alpha) * Math.log(mu));
    }
    case "kappa-mu": {
      const { kappa, mu, omega } = variable;
      return (omega / (mu * (1 + kappa))) ** (k / 2) * noncentralMoment(mu, kappa * mu, k / 2);
    }
    case "eta-mu": {
      const { eta, mu, omega } = variable;
      return (omega / (mu * (1 + eta))) ** (k / 2) * Math.exp(logGammaRatio(2 * mu, k / 2)) * mixMoment(eta, mu, k / 2);
    }
    case "power":
      return moment(variable.of, 2 * k);
    case "product":
    case "ratio":
      return moment(variable.left, k) * moment(variable.right, variable.type === "ratio" ? -k : k);
    case "plus":
      return momentsOfSum(momentsUpTo(variable.left, k), momentsUpTo(variable.right, k))[k];
    case "sum":
      if (variable.count === 1) return moment(variable.of, k);
      return Array<number[]>(variable.count).fill(momentsUpTo(variable.of, k)).reduce(momentsOfSum)[k];
  }
}

function momentsUpTo(variable: Variable, k: number): number[] {
  return Array.from({ length: k + 1 }, (_, order) => moment(variable, order));
}

function momentsOfSum(x: readonly number[], y: readonly number[]): number[] {
  return x.map((_, order) => {
    let [total, binomial] = [0, 1];
    for (let j = 0; j <= order; j++) {
      total += binomial * x[j] * y[order - j];
      binomial *= (order - j) / (j + 1);
    }
    return total;
  });
}

/** E[G^r] for G ~ Gamma(μ + J) and J ~ Poisson(λ). */
function noncentralMoment(mu: number, lambda: number, r: number): number {
  if (lambda === 0) return Math.exp(logGammaRatio(mu, r));
  const reach = 15 * Math.sqrt(lambda) + 40 + 2 * Math.abs(r);
  let [total, weights] = [0, 0];
  for (let j = Math.max(0, Math.floor(lambda - reach)); j < lambda + reach; j++) {
    const weight = Math.exp(j * Math.log(lambda) - lambda - logGamma(j + 1));
    total += weight * Math.exp(logGammaRatio(mu + j, r));
    weights += weight;
  }
  return total / weights;
}

/** E[(ηB + 1 − B)^r] for the in-phase share B ~ Beta(μ, μ), by the trapezoid rule over the logit of B. */
function mixMoment(eta: number, mu: number, r: number): number {
  const step = 0.25 / Math.sqrt(Math.max(1, mu, Math.abs(r)));
  const reach = 40 + 40 / mu;
  let [total, weights] = [0, 0];
  for (let t = -reach; t < reach; t += step) {
    const weight = Math.exp(-mu * (Math.abs(t) + 2 * Math.log((1 + Math.exp(-Math.abs(t))) / 2)));
    if (weight > 0) total += weight * (eta / (1 + Math.exp(-t)) + 1 / (1 + Math.exp(t))) ** r;
    weights += weight;
  }
  return total / weights;
}
