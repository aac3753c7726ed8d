import { type Distribution, VariableDistribution } from "./analytic/expression/distribution.js";
import { LIBRARY } from "./analytic/formula/library.js";
import { parseExpression } from "./model/expression/parse.js";
import { installLibrary } from "./model/formula/installed.js";

export { matchNakagami } from "./analytic/expression/matching.js";
export { evaluate } from "./analytic/formula/evaluate.js";
export type { MetricResult, Verdict } from "./compare/verdict.js";
export { type FamilyFit, type FitOptions, type FitResult, fit } from "./fit/fit.js";
export { AccuracyError, InputError } from "./model/errors.js";
export { run } from "./node/run.js";
export { type Figure, figures } from "./report/figures/library.js";
export { defineExperiment, type ExperimentInput, type RunOptions } from "./run/options.js";
export type { PointResult, Result } from "./run/results.js";
export type { Solution } from "./run/solve/solution.js";
export { type Sampler, type SamplerOptions, sampler } from "./sim/expression/sampler.js";
export type { Distribution };

// `evaluate`, `distribution` and `sampler` answer at once, so they cannot wait for the special functions to load.
installLibrary(LIBRARY);

/** The law of a fading expression, such as `kappa-mu(kappa=2, mu=1.5) / rayleigh`. */
export function distribution(expression: string): Distribution {
  const { pdf, cdf, sf, quantile, moment } = new VariableDistribution(parseExpression(expression));
  return { pdf, cdf, sf, quantile, moment };
}
