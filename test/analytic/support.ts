import fc from "fast-check";
import { expect } from "vitest";
import { type Method, VariableDistribution } from "../../src/analytic/expression/distribution.js";
import { predict } from "../../src/analytic/predict.js";
import type { Predictions } from "../../src/analytic/prediction.js";
import { parseExpression } from "../../src/model/expression/parse.js";
import type { MetricName } from "../../src/model/kinds/registry.js";
import { pointOf } from "../data.js";

export const QUANTITIES = ["pdf", "cdf", "sf"] as const;

export function law(expression: string, method?: Method): VariableDistribution {
  return new VariableDistribution(parseExpression(expression), method);
}

export function predictionsOf(experiment: object): Predictions {
  const { scenario, model } = pointOf(experiment);
  return predict(scenario, model);
}

/** The value of one metric, or NaN if there is no formula for it. */
export function formula(metric: MetricName, experiment: object): number {
  return predictionsOf(experiment).metrics[metric]?.value ?? Number.NaN;
}

/** Compares by relative error, so that a tail of 1e-90 is held as strictly as a value near 1. */
export function expectClose(actual: number, expected: number, tolerance = 1e-10): void {
  if (expected === 0 || expected === Infinity) expect(actual).toBe(expected);
  else expect(Math.abs(actual / expected - 1), `${actual} against ${expected}`).toBeLessThan(tolerance);
}

/** Numbers spread evenly in their logarithm. `fc.double` would crowd them at the ends. */
export function logUniform(min: number, max: number): fc.Arbitrary<number> {
  return fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((step) => min * (max / min) ** (step / 1e6));
}

export const mus = fc.oneof(logUniform(0.2, 8), fc.constantFrom(0.5, 1, 2));
export const kappas = logUniform(0.01, 20);
export const etas = logUniform(0.05, 20);
export const alphas = logUniform(0.7, 6);

/** Laws whose brackets are still open, so that a test can add a parameter. */
export const openLaws = {
  kappaMu: fc.tuple(kappas, mus).map(([kappa, mu]) => `kappa-mu(kappa=${kappa}, mu=${mu}`),
  etaMu: fc.tuple(etas, mus).map(([eta, mu]) => `eta-mu(eta=${eta}, mu=${mu}`),
  alphaMu: fc.tuple(alphas, mus).map(([alpha, mu]) => `alpha-mu(alpha=${alpha}, mu=${mu}`),
};

export function withAnyOmega(...families: fc.Arbitrary<string>[]): fc.Arbitrary<string> {
  return fc.tuple(fc.oneof(...families), logUniform(0.3, 3)).map(([open, omega]) => `${open}, omega=${omega})`);
}
