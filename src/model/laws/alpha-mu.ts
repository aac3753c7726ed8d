import { refuse } from "../errors.js";
import { FADING_LAW, type LawSpec } from "../expression/node-spec.js";
import { CLUSTERS, OMEGA } from "../expression/parameters.js";

/**
 * The α-μ envelope (Yacoub 2007): μ·(R/r̂)^α is a gamma variable of shape μ.
 *
 *     f(r) = α·μ^μ·r^(αμ−1)·e^(−μ(r/r̂)^α) / (r̂^(αμ)·Γ(μ))
 *
 * `weibull(alpha=3)` is `alpha-mu(alpha=3, mu=1)`.
 */
export interface AlphaMu {
  readonly type: "alpha-mu";
  readonly alpha: number;
  readonly mu: number;
  /** Going from one to the other takes the gamma function, which `sim` and `analytic` each compute for themselves. */
  readonly scale: { readonly omega: number } | { readonly rhat: number };
}

export const ALPHA = { range: { min: 0.1, max: 100 } } as const;
/** Below this, a noticeable share of the samples is too small for a double. */
export const MIN_ALPHA_TIMES_MU = 0.02;

function build({ alpha, mu, omega, rhat }: Readonly<Record<string, number>>): AlphaMu {
  if (omega !== undefined && rhat !== undefined) refuse("rhat", "rhat and omega both set the scale; give one of them");
  if (alpha * mu < MIN_ALPHA_TIMES_MU) refuse("alpha", `alpha times mu must be at least ${MIN_ALPHA_TIMES_MU}`);
  return { type: "alpha-mu", alpha, mu, scale: rhat === undefined ? { omega: omega ?? 1 } : { rhat } };
}

export const ROOT_MEAN = { range: { min: 1e-15, max: 1e15 } };
const optional = { omega: OMEGA, rhat: ROOT_MEAN };

export const alphaMu: LawSpec<AlphaMu> = {
  ...FADING_LAW,
  families: {
    "alpha-mu": { required: { alpha: ALPHA, mu: CLUSTERS }, optional, build },
    weibull: { required: { alpha: ALPHA }, optional, build: (values) => build({ ...values, mu: 1 }) },
  },
  identity: ({ type, alpha, mu, scale }) => ({
    type,
    alpha,
    mu,
    scale: "omega" in scale ? { omega: scale.omega } : { rhat: scale.rhat },
  }),
  momentLimits: ({ alpha, mu }) => ({ lower: alpha * mu, upper: Infinity }),
  simplest(law) {
    const { alpha, mu, scale } = law;
    if (alpha !== 2) return law;
    return { type: "kappa-mu", kappa: 0, mu, omega: "omega" in scale ? scale.omega : scale.rhat * scale.rhat };
  },
};
