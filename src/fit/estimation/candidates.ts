import { asGammaPower } from "../../analytic/expression/formulas.js";
import { mixtureLaw } from "../../analytic/expression/gamma-mixture.js";
import type { GammaPower } from "../../analytic/expression/gamma-power.js";
import { type LogLaw, stretch } from "../../analytic/expression/log-law.js";
import { CLUSTERS } from "../../model/expression/parameters.js";
import type { Law } from "../../model/expression/variable.js";
import { ALPHA as ALPHA_PARAMETER, MIN_ALPHA_TIMES_MU } from "../../model/laws/alpha-mu.js";
import { ETA_RANGE } from "../../model/laws/eta-mu.js";
import { KAPPA as KAPPA_PARAMETER, MAX_KAPPA_TIMES_MU } from "../../model/laws/kappa-mu.js";
import type { Range } from "../../model/values/quantity.js";

/** κ, η or α: the parameter that leads away from the Nakagami law. It is searched by a position, which is 0 there. */
interface Shape {
  readonly name: "kappa" | "eta" | "alpha";
  readonly positions: Range;
  valueAt(position: number): number;
  law(value: number, mu: number): Law;
  /** μ/m for laws that fade about as deeply as Nakagami's with m (Yacoub 2007). */
  muPerM(value: number): number;
  muRange(value: number): Range;
}

/** A family to fit: a general law whose shape, μ, or both may be held fixed. */
export interface Candidate {
  readonly family: string;
  readonly shape: Shape;
  readonly fitsShape: boolean;
  /** The name of μ where it is fitted, or else its value. */
  readonly mu: "mu" | "m" | number;
}

const [KAPPAS, ETAS, ALPHAS, MUS] = [KAPPA_PARAMETER.range, ETA_RANGE, ALPHA_PARAMETER.range, CLUSTERS.range];
/** Keeps a limit on a product of two parameters from being crossed when they are printed. */
const MARGIN = 1.0001;

const KAPPA: Shape = {
  name: "kappa",
  positions: { min: 0, max: Math.log1p(KAPPAS.max / MARGIN) },
  valueAt: Math.expm1,
  law: (kappa, mu) => ({ type: "kappa-mu", kappa, mu, omega: 1 }),
  muPerM: (kappa) => (1 + 2 * kappa) / (1 + kappa) ** 2,
  muRange: (kappa) => ({ min: MUS.min, max: Math.min(MUS.max, MAX_KAPPA_TIMES_MU / MARGIN / kappa) }),
};

/** η and 1/η give the same law, so only η ≤ 1 is searched. */
const ETA: Shape = {
  name: "eta",
  positions: { min: Math.log(ETAS.min), max: 0 },
  valueAt: Math.exp,
  law: (eta, mu) => ({ type: "eta-mu", eta, mu, omega: 1 }),
  muPerM: (eta) => (1 + eta * eta) / (1 + eta) ** 2,
  muRange: () => MUS,
};

const ALPHA: Shape = {
  name: "alpha",
  positions: { min: Math.log(ALPHAS.min / 2), max: Math.log(ALPHAS.max / 2) },
  valueAt: (position) => 2 * Math.exp(position),
  law: (alpha, mu) => ({ type: "alpha-mu", alpha, mu, scale: { omega: 1 } }),
  muPerM: (alpha) => (2 / alpha) ** 2,
  muRange: (alpha) => ({ min: Math.max(MUS.min, (MIN_ALPHA_TIMES_MU * MARGIN) / alpha), max: MUS.max }),
};

export const CANDIDATES: readonly Candidate[] = [
  { family: "rayleigh", shape: KAPPA, fitsShape: false, mu: 1 },
  { family: "rice", shape: KAPPA, fitsShape: true, mu: 1 },
  { family: "hoyt", shape: ETA, fitsShape: true, mu: 0.5 },
  { family: "nakagami", shape: KAPPA, fitsShape: false, mu: "m" },
  { family: "weibull", shape: ALPHA, fitsShape: true, mu: 1 },
  { family: "kappa-mu", shape: KAPPA, fitsShape: true, mu: "mu" },
  { family: "eta-mu", shape: ETA, fitsShape: true, mu: "mu" },
  { family: "alpha-mu", shape: ALPHA, fitsShape: true, mu: "mu" },
];

/** A level is `shift` plus a variable that follows `law`. */
export interface LevelLaw {
  readonly law: LogLaw;
  readonly shift: number;
}

/** The law of ln R², for an envelope R of mean power e^logOmega. */
export function levelLaw(envelope: Law, logOmega: number): LevelLaw {
  const { mixture, exponent, scale } = asGammaPower(envelope) as GammaPower;
  return { law: stretch(mixtureLaw(mixture), 2 * exponent), shift: logOmega + 2 * Math.log(scale) };
}
