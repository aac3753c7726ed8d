import type { DistributionScenario } from "../../model/kinds/distribution.js";
import { VariableDistribution } from "../expression/distribution.js";
import type { Predictions } from "../prediction.js";

export function distribution({ variable, at }: DistributionScenario): Predictions {
  const { cdf } = new VariableDistribution(variable);
  return { metrics: { cdf: { value: cdf(at), exact: true } }, cdf };
}
