import { AccuracyError } from "../../model/errors.js";
import type { Law, Variable } from "../../model/expression/variable.js";
import { logGammaRatio } from "../random/log-gamma.js";
import { BLOCK, type Streams } from "../random/stream.js";
import { type Fill, NoncentralGamma, normal, unitGamma } from "../random/variates.js";

type Of<Type extends Law["type"]> = Extract<Law, { type: Type }>;

/** The smallest shape that a gamma table takes. */
const MIN_SHAPE = 0.01;

/** Samples of a variable, or of its square. Powers are drawn as such, with no detour over the envelope. */
export function fadingSource(streams: Streams, variable: Variable, squared = false): Fill {
  switch (variable.type) {
    case "none":
      return (block) => block.fill(1);
    case "kappa-mu":
      return kappaMu(streams, variable, squared);
    case "eta-mu":
      return etaMu(streams, variable, squared);
    case "alpha-mu": {
      const order = squared ? 2 : 1;
      return scaled(unitGamma(streams, variable.mu, order / variable.alpha), alphaRootMean(variable) ** order);
    }
    case "lognormal":
      return lognormal(streams, nepersOf(variable) * (squared ? 2 : 1));
    case "power":
      return squareIf(squared, fadingSource(streams, variable.of, true));
    case "sum": {
      const term = fadingSource(streams, variable.of);
      return squareIf(squared, combine(term, add, term, variable.count - 1));
    }
    case "plus":
      return squareIf(
        squared,
        combine(fadingSource(streams, variable.left), add, fadingSource(streams, variable.right)),
      );
    default: {
      const [left, right] = [variable.left, variable.right].map((side) => fadingSource(streams, side, squared));
      return combine(left, variable.type === "product" ? multiply : divide, right);
    }
  }
}

/** r̂, for which R = r̂·(G/μ)^(1/α). */
export function alphaRootMean({ alpha, mu, scale }: Of<"alpha-mu">): number {
  if ("rhat" in scale) return scale.rhat;
  return Math.sqrt(scale.omega * Math.exp((2 / alpha) * Math.log(mu) - logGammaRatio(mu, 2 / alpha)));
}

/** The deviation of ln R. */
export function nepersOf({ sigma }: Of<"lognormal">): number {
  return (sigma * Math.LN10) / 20;
}

/** One Gaussian carries the whole dominant component, and a gamma variate the other 2μ − 1 degrees of freedom. */
function kappaMu(streams: Streams, { kappa, mu, omega }: Of<"kappa-mu">, squared: boolean): Fill {
  if (kappa === 0) return scaled(unitGamma(streams, mu, squared ? 1 : 0.5), squared ? omega : Math.sqrt(omega));
  const unit = omega / (mu * (1 + kappa));
  if (mu - 0.5 < MIN_SHAPE) {
    const source = new NoncentralGamma(streams, mu);
    return (block) => {
      for (let i = 0; i < block.length; i++) block[i] = rootUnless(squared, unit * source.next(kappa * mu));
    };
  }
  const addDominant = (block: Float64Array, gaussians: Float64Array): void =>
    addShiftedSquares(block, unit * (mu - 0.5), gaussians, Math.sqrt(2 * kappa * mu), unit / 2, squared);
  return combine(unitGamma(streams, mu - 0.5), addDominant, normal(streams));
}

/** The in-phase and the quadrature powers are gamma variates whose means are in the ratio η. */
function etaMu(streams: Streams, { eta, mu, omega }: Of<"eta-mu">, squared: boolean): Fill {
  const quadrature = omega / (1 + eta);
  const mix = (block: Float64Array, other: Float64Array): void =>
    addWeighted(block, quadrature * eta, other, quadrature, squared);
  return combine(unitGamma(streams, mu), mix, unitGamma(streams, mu));
}

function lognormal(streams: Streams, deviation: number): Fill {
  return followedBy(scaled(normal(streams), deviation), (block) => {
    for (let i = 0; i < block.length; i++) block[i] = Math.exp(block[i]);
  });
}

function combine(
  first: Fill,
  merge: (block: Float64Array, other: Float64Array) => void,
  second: Fill,
  times = 1,
): Fill {
  const other = new Float64Array(BLOCK);
  return (block) => {
    first(block);
    for (let round = 0; round < times; round++) {
      second(other);
      merge(block, other);
    }
  };
}

function followedBy(fill: Fill, change: (block: Float64Array) => void): Fill {
  return (block) => {
    fill(block);
    change(block);
  };
}

export function scaled(fill: Fill, factor: number): Fill {
  return factor === 1 ? fill : followedBy(fill, (block) => scale(block, factor));
}

function squareIf(squared: boolean, fill: Fill): Fill {
  return squared ? followedBy(fill, (block) => multiply(block, block)) : fill;
}

function rootUnless(squared: boolean, power: number): number {
  return squared ? power : Math.sqrt(power);
}

function scale(block: Float64Array, factor: number): void {
  for (let i = 0; i < block.length; i++) block[i] *= factor;
}

function add(block: Float64Array, other: Float64Array): void {
  for (let i = 0; i < block.length; i++) block[i] += other[i];
}

function addWeighted(
  block: Float64Array,
  weight: number,
  other: Float64Array,
  otherWeight: number,
  squared: boolean,
): void {
  for (let i = 0; i < block.length; i++) block[i] = rootUnless(squared, weight * block[i] + otherWeight * other[i]);
}

function addShiftedSquares(
  block: Float64Array,
  weight: number,
  other: Float64Array,
  shift: number,
  otherWeight: number,
  squared: boolean,
): void {
  for (let i = 0; i < block.length; i++) {
    const amplitude = other[i] + shift;
    block[i] = rootUnless(squared, weight * block[i] + otherWeight * amplitude * amplitude);
  }
}

function multiply(block: Float64Array, other: Float64Array): void {
  for (let i = 0; i < block.length; i++) block[i] = defined(block[i] * other[i]);
}

function divide(block: Float64Array, other: Float64Array): void {
  for (let i = 0; i < block.length; i++) block[i] = defined(block[i] / other[i]);
}

function defined(value: number): number {
  if (Number.isNaN(value))
    throw new AccuracyError("a sample is 0/0 or 0·∞ in double precision; use a larger mu or alpha");
  return value;
}
