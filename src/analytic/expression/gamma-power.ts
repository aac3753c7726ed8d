import type { Variable } from "../../model/expression/variable.js";
import { logGammaMoment } from "../numerics/gamma.js";
import { GammaMixture } from "./gamma-mixture.js";

/** scale·(G / E[G])^exponent: the one form that holds α-μ, κ-μ and η-μ envelopes and their powers. */
export interface GammaPower {
  readonly mixture: GammaMixture;
  readonly exponent: number;
  readonly scale: number;
}

/** The variable as a single law, if it is one. Sums of like κ-μ or η-μ powers are. */
export function asGammaPower(variable: Variable): GammaPower | undefined {
  switch (variable.type) {
    case "kappa-mu":
      return {
        mixture: GammaMixture.kappaMu(variable.kappa, variable.mu),
        exponent: 0.5,
        scale: variable.omega ** 0.5,
      };
    case "eta-mu":
      return { mixture: GammaMixture.etaMu(variable.eta, variable.mu), exponent: 0.5, scale: variable.omega ** 0.5 };
    case "alpha-mu": {
      const { alpha, mu, scale } = variable;
      const rhat = "rhat" in scale ? scale.rhat : Math.sqrt(scale.omega * Math.exp(-logGammaMoment(mu, 2 / alpha)));
      return { mixture: GammaMixture.kappaMu(0, mu), exponent: 1 / alpha, scale: rhat };
    }
    case "power": {
      const inner = asGammaPower(variable.of);
      return inner && { mixture: inner.mixture, exponent: 2 * inner.exponent, scale: inner.scale ** 2 };
    }
    case "sum": {
      const inner = asGammaPower(variable.of);
      if (!inner || variable.count === 1) return inner;
      if (inner.exponent !== 1) return undefined;
      return { mixture: inner.mixture.times(variable.count), exponent: 1, scale: inner.scale * variable.count };
    }
    default:
      return undefined;
  }
}
