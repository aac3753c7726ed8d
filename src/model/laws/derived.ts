import { refuse } from "../errors.js";
import type { Family } from "../expression/node-spec.js";
import { CLUSTERS, OMEGA } from "../expression/parameters.js";
import type { Variable } from "../expression/variable.js";
import { ALPHA, MIN_ALPHA_TIMES_MU, ROOT_MEAN } from "./alpha-mu.js";
import { constantOf } from "./constant.js";
import { etaMu } from "./eta-mu.js";
import { kappaMu } from "./kappa-mu.js";

// Laws that are expressions over others, and so need no sampler and no formulas of their own.

function nakagami(m: number, omega: number): Variable {
  return { type: "kappa-mu", kappa: 0, mu: m, omega };
}

export const FISHER_SHADOWING = { range: { min: 1.001, max: 1e5 } };

/** The Fisher–Snedecor envelope (Yoo et al. 2017): a Nakagami power times an inverse gamma variable of mean 1. */
const fisherSnedecor: Family = {
  required: { m: CLUSTERS, ms: FISHER_SHADOWING },
  optional: { omega: OMEGA },
  build: ({ m, ms, omega = 1 }) => ({ type: "ratio", left: nakagami(m, omega), right: nakagami(ms, ms / (ms - 1)) }),
};

/** The law whose (R/r̂)^α is the power of `base` (Fraidenraich and Yacoub 2006). At α = 2 it is `base` itself. */
function nonlinear(base: Family): Family {
  return {
    required: { alpha: ALPHA, ...base.required },
    optional: { ...base.optional, rhat: ROOT_MEAN },
    build({ alpha, omega, rhat, ...shape }) {
      if (omega !== undefined && rhat !== undefined)
        refuse("rhat", "rhat and omega both set the scale; give one of them");
      if (alpha * shape.mu < MIN_ALPHA_TIMES_MU)
        refuse("alpha", `alpha times mu must be at least ${MIN_ALPHA_TIMES_MU}`);
      const bent: Variable = { type: "exponent", of: base.build(shape), exponent: 2 / alpha };
      if (rhat !== undefined) return { type: "product", left: constantOf(rhat), right: bent };
      return alpha === 2
        ? base.build({ ...shape, omega: omega ?? 1 })
        : { type: "rescaled", of: bent, omega: omega ?? 1 };
    },
  };
}

export const DERIVED_FAMILIES = {
  "fisher-snedecor": fisherSnedecor,
  "alpha-kappa-mu": nonlinear(kappaMu.families["kappa-mu"]),
  "alpha-eta-mu": nonlinear(etaMu.families["eta-mu"]),
};
