import { FADING_LAW, type LawSpec } from "../expression/node-spec.js";
import { OMEGA, SHADOWING } from "../expression/parameters.js";
import type { Variable } from "../expression/variable.js";

/**
 * Two waves of random phase in diffuse scatter: TWDP (Durgin, Rappaport and de Wolf 2002) and, if a gamma variable ζ of
 * shape m scales the power of both, the fluctuating two-ray law FTR (Romero-Jerez et al. 2017).
 *
 *     R² = Ω·|√ζ·(V₁·e^(jφ₁) + V₂·e^(jφ₂)) + Z|² / (1+κ)        κ = V₁² + V₂²        Δ = 2V₁V₂/κ
 *
 * At Δ = 0 there is one wave, and TWDP is Rice.
 */
export interface TwoWave {
  readonly type: "two-wave";
  readonly kappa: number;
  readonly delta: number;
  /** Null for TWDP. */
  readonly m: number | null;
  readonly omega: number;
}

export const TWO_WAVE_KAPPA = { range: { min: 0, max: 1e4 }, decibels: "ratio" } as const;
const DELTA = { range: { min: 0, max: 1 } };

function build({ kappa, delta, omega = 1 }: Readonly<Record<string, number>>, m: number | null): Variable {
  if (kappa === 0 || (delta === 0 && m === null)) return { type: "kappa-mu", kappa, mu: 1, omega };
  return { type: "two-wave", kappa, delta, m, omega };
}

const [required, optional] = [{ kappa: TWO_WAVE_KAPPA, delta: DELTA }, { omega: OMEGA }];

export const twoWave: LawSpec<TwoWave> = {
  ...FADING_LAW,
  families: {
    twdp: { required, optional, build: (values) => build(values, null) },
    ftr: { required: { ...required, m: SHADOWING }, optional, build: (values) => build(values, values.m) },
  },
  identity: ({ type, kappa, delta, m, omega }) => ({ type, kappa, delta, m, omega }),
  momentLimits: () => ({ lower: 2, upper: Infinity }),
};
