import { goodnessTest, type Judge } from "../checks/goodness.js";
import { parameterWarnings } from "../checks/warnings.js";
import { lostBelow, type Measurement } from "../readings/measurement.js";
import type { FamilyFit } from "../result.js";
import { type Candidate, expressionOf, levelLaw } from "./candidates.js";
import { estimatesOf } from "./estimates.js";
import { condense, type LogLikelihood, likelihoodOf } from "./likelihood.js";
import { Profile } from "./profile.js";

/** A family's result, and what it takes to fit and test the family again on nearly the same readings. */
export interface Fitted {
  readonly fit: FamilyFit;
  readonly profile: Profile;
  readonly judge: Judge;
}

export function likelihoodOfAll(measurement: Measurement): LogLikelihood {
  return likelihoodOf(condense(measurement), lostBelow(measurement));
}

/** Fits one family at a time. The readings are condensed and counted once, for all of them. */
export function familyFitter(measurement: Measurement): (candidate: Candidate) => Fitted {
  const logLikelihood = likelihoodOfAll(measurement);
  const test = goodnessTest(measurement);
  return (candidate) => {
    const { family } = candidate;
    const profile = new Profile(candidate, logLikelihood, measurement);
    const estimates = estimatesOf(profile);
    const judge = test(profile);
    const params = Object.fromEntries(estimates.map(({ name, value }) => [name, value]));
    const { omega: _, ...withoutScale } = params;
    const fit = {
      family,
      params,
      intervals: Object.fromEntries(estimates.map(({ name, low, high }) => [name, { low, high }])),
      expression: expressionOf(family, params),
      normalizedExpression: expressionOf(family, withoutScale),
      logLikelihood: profile.best.value,
      aic: 2 * estimates.length - 2 * profile.best.value,
      bic: bicOf(profile.best.value, estimates.length, measurement),
      goodnessOfFit: judge(levelLaw(candidate, profile.best)),
      warnings: parameterWarnings(estimates),
    };
    return { fit, profile, judge };
  };
}

/** The criterion of Schwarz (1978) for the independent readings. A parameter never costs less than in AIC. */
export function bicOf(logLikelihood: number, parameters: number, { levels, correlationTime }: Measurement): number {
  return parameters * Math.max(2, Math.log(levels.length / correlationTime)) - (2 * logLikelihood) / correlationTime;
}
