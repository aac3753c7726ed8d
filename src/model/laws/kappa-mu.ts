import { refuse } from "../errors.js";
import { FADING_LAW, type LawSpec } from "../expression/node-spec.js";
import { CLUSTERS, OMEGA } from "../expression/parameters.js";
import { brief } from "../values/quantity.js";

/**
 * The κ-μ envelope (Yacoub 2007): μ clusters, whose dominant components carry κ times the power of the scatter. At Ω = 1,
 *
 *     f(r) = 2μ(1+κ)^((μ+1)/2) / (κ^((μ−1)/2)·e^(μκ)) · r^μ·e^(−μ(1+κ)r²)·I_{μ−1}(2μ√(κ(1+κ))·r)
 *
 * `rice(kappa=3)` is `kappa-mu(kappa=3, mu=1)`, and `nakagami(m=2)` is `kappa-mu(kappa=0, mu=2)`.
 */
export interface KappaMu {
  readonly type: "kappa-mu";
  readonly kappa: number;
  readonly mu: number;
  readonly omega: number;
}

export const KAPPA = { range: { min: 0, max: 1e6 }, decibels: "ratio" } as const;
export const MAX_KAPPA_TIMES_MU = 1e6;

function build(kappa: number, mu: number, omega = 1): KappaMu {
  if (kappa * mu > MAX_KAPPA_TIMES_MU) {
    refuse("kappa", `kappa times mu must be at most ${brief(MAX_KAPPA_TIMES_MU)}; use none for a channel this steady`);
  }
  return { type: "kappa-mu", kappa, mu, omega };
}

const optional = { omega: OMEGA };

export const kappaMu: LawSpec<KappaMu> = {
  ...FADING_LAW,
  families: {
    "kappa-mu": { required: { kappa: KAPPA, mu: CLUSTERS }, optional, build: (v) => build(v.kappa, v.mu, v.omega) },
    rayleigh: { required: {}, optional, build: (v) => build(0, 1, v.omega) },
    rice: { required: { kappa: KAPPA }, optional, build: (v) => build(v.kappa, 1, v.omega) },
    nakagami: { required: { m: CLUSTERS }, optional, build: (v) => build(0, v.m, v.omega) },
  },
  identity: ({ type, kappa, mu, omega }) => ({ type, kappa, mu, omega }),
  momentLimits: ({ mu }) => ({ lower: 2 * mu, upper: Infinity }),
  phasor({ kappa, mu, omega }) {
    if (mu !== 1) return undefined;
    const scattered = omega / (1 + kappa);
    return { inPhase: scattered / 2, quadrature: scattered / 2, lineOfSight: scattered * kappa };
  },
};
