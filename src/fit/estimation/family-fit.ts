import { brief } from "../../model/values/quantity.js";
import { goodnessTest } from "../checks/goodness.js";
import { parameterWarnings } from "../checks/warnings.js";
import type { Measurement } from "../readings/measurement.js";
import type { FamilyFit } from "../result.js";
import type { Candidate } from "./candidates.js";
import { type Estimate, estimatesOf } from "./estimates.js";
import { condense, likelihoodOf } from "./likelihood.js";
import { Profile } from "./profile.js";

/** Fits one family at a time. The readings are condensed and counted once, for all of them. */
export function familyFitter(measurement: Measurement): (candidate: Candidate) => FamilyFit {
  const logLikelihood = likelihoodOf(condense(measurement));
  const test = goodnessTest(measurement);
  return (candidate) => {
    const { family } = candidate;
    const profile = new Profile(candidate, logLikelihood, measurement);
    const estimates = estimatesOf(profile);
    const withoutScale = estimates.filter(({ name }) => name !== "omega");
    return {
      family,
      params: Object.fromEntries(estimates.map(({ name, value }) => [name, value])),
      intervals: Object.fromEntries(estimates.map(({ name, low, high }) => [name, { low, high }])),
      expression: expressionOf(family, estimates),
      normalizedExpression: expressionOf(family, withoutScale),
      logLikelihood: profile.best.value,
      aic: 2 * estimates.length - 2 * profile.best.value,
      goodnessOfFit: test(profile),
      warnings: parameterWarnings(estimates),
    };
  };
}

function expressionOf(family: string, estimates: readonly Estimate[]): string {
  const values = estimates.map(({ name, value }) => `${name}=${brief(value)}`);
  return values.length > 0 ? `${family}(${values.join(", ")})` : family;
}
