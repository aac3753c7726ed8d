import { refuse } from "../errors.js";
import { FADING_LAW, type LawSpec } from "../expression/node-spec.js";
import { CLUSTERS, checked, OMEGA } from "../expression/parameters.js";
import { brief, roundOff } from "../values/quantity.js";

/**
 * The η-μ envelope (Yacoub 2007): 2μ clusters, whose in-phase power is η times their quadrature power. At Ω = 1,
 * with h = (2 + 1/η + η)/4 and H = |1/η − η|/4,
 *
 *     f(r) = 4√π·μ^(μ+½)·h^μ / (Γ(μ)·H^(μ−½)) · r^(2μ)·e^(−2μhr²)·I_{μ−½}(2μHr²)
 *
 * `hoyt(eta=0.2)` is `eta-mu(eta=0.2, mu=0.5)`. In format 2, η is a correlation ρ, and stands for (1 − ρ)/(1 + ρ).
 */
export interface EtaMu {
  readonly type: "eta-mu";
  readonly eta: number;
  readonly mu: number;
  readonly omega: number;
}

export const ETA_RANGE = { min: 1e-6, max: 1e6 };
/** The correlation at which η in format 2 reaches the end of that range. */
const MAX_CORRELATION = 0.999998;
const ETA = { decibels: "ratio" } as const;

function build({ eta, mu, omega = 1, format = 1 }: Readonly<Record<string, number>>): EtaMu {
  if (format !== 1 && format !== 2) refuse("format", "format must be 1 or 2");
  if (format === 2 && !(Math.abs(eta) <= MAX_CORRELATION)) {
    refuse("eta", `eta is ${brief(eta)}; in format 2 it must be from -${MAX_CORRELATION} to ${MAX_CORRELATION}`);
  }
  return { type: "eta-mu", eta: format === 2 ? (1 - eta) / (1 + eta) : checked("eta", eta, ETA_RANGE), mu, omega };
}

const optional = { omega: OMEGA, format: {} };

export const etaMu: LawSpec<EtaMu> = {
  ...FADING_LAW,
  families: {
    "eta-mu": { required: { eta: ETA, mu: CLUSTERS }, optional, build },
    hoyt: { required: { eta: ETA }, optional, build: (values) => build({ ...values, mu: 0.5 }) },
  },
  identity: ({ type, eta, mu, omega }) => ({ type, eta, mu, omega }),
  momentLimits: ({ mu }) => ({ lower: 4 * mu, upper: Infinity }),
  simplest({ type, eta, mu, omega }) {
    if (eta === 1) return { type: "kappa-mu", kappa: 0, mu: 2 * mu, omega };
    return { type, eta: roundOff(Math.min(eta, 1 / eta)), mu, omega };
  },
  phasor({ eta, mu, omega }) {
    if (mu !== 0.5) return undefined;
    const quadrature = omega / (1 + eta);
    return { inPhase: quadrature * eta, quadrature, lineOfSight: 0 };
  },
};
