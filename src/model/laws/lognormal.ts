import { FADING_LAW, type Family, type LawSpec } from "../expression/node-spec.js";
import { checked } from "../expression/parameters.js";

/** Shadowing: 20·log₁₀R is normal, with mean 0 and deviation σ dB. So the median of R is 1, and its mean power is more. */
export interface Lognormal {
  readonly type: "lognormal";
  readonly sigma: number;
}

export const SIGMA_RANGE = { min: 0.01, max: 40 };

const family: Family = {
  required: { sigma: { decibels: "itself" } },
  optional: {},
  build: ({ sigma }) =>
    sigma === 0 ? { type: "none" } : { type: "lognormal", sigma: checked("sigma", sigma, SIGMA_RANGE) },
};

export const lognormal: LawSpec<Lognormal> = {
  ...FADING_LAW,
  families: { lognormal: family },
  identity: ({ type, sigma }) => ({ type, sigma }),
  momentLimits: () => ({ lower: Infinity, upper: Infinity }),
};
