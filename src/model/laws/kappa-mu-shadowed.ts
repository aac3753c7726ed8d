import { refuse } from "../errors.js";
import { FADING_LAW, type Family, type LawSpec } from "../expression/node-spec.js";
import { CLUSTERS, OMEGA, SHADOWING } from "../expression/parameters.js";
import { brief } from "../values/quantity.js";
import { KAPPA } from "./kappa-mu.js";

/**
 * The κ-μ shadowed envelope (Paris 2014): κ-μ, with all dominant powers scaled by one gamma variable of shape m and
 * mean 1. The power x = R²/Ω has, with y = μ(1+κ)x,
 *
 *     f(x) = μ(1+κ)·(1 + μκ/m)^(−m)·y^(μ−1)·e^(−y)·₁F₁(m; μ; y·μκ/(μκ+m)) / Γ(μ)
 *
 * At μ = 1 it is the Rician shadowed law. It is Nakagami at m = μ, and tends to κ-μ as m grows.
 */
export interface KappaMuShadowed {
  readonly type: "kappa-mu-shadowed";
  readonly kappa: number;
  readonly mu: number;
  readonly m: number;
  readonly omega: number;
}

export const MAX_SHADOWED_KAPPA_TIMES_MU = 1e5;

const family: Family = {
  required: { kappa: KAPPA, mu: CLUSTERS, m: SHADOWING },
  optional: { omega: OMEGA },
  build({ kappa, mu, m, omega = 1 }) {
    if (kappa * mu > MAX_SHADOWED_KAPPA_TIMES_MU) {
      refuse(
        "kappa",
        `kappa times mu must be at most ${brief(MAX_SHADOWED_KAPPA_TIMES_MU)}; beyond that, use nakagami(m)`,
      );
    }
    return kappa === 0 ? { type: "kappa-mu", kappa, mu, omega } : { type: "kappa-mu-shadowed", kappa, mu, m, omega };
  },
};

export const kappaMuShadowed: LawSpec<KappaMuShadowed> = {
  ...FADING_LAW,
  families: { "kappa-mu-shadowed": family },
  identity: ({ type, kappa, mu, m, omega }) => ({ type, kappa, mu, m, omega }),
  momentLimits: ({ mu }) => ({ lower: 2 * mu, upper: Infinity }),
};
