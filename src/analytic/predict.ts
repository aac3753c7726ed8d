import { AccuracyError } from "../model/errors.js";
import type { PerMetric } from "../model/experiment/metrics.js";
import type { FormulaModel, Scenario } from "../model/scenario.js";
import { VariableDistribution } from "./expression/distribution.js";
import { predictDcf } from "./kinds/dcf.js";
import { predictSpectrum } from "./kinds/spectrum-sharing.js";
import { Capture } from "./mac/capture.js";
import { predictCsma } from "./mac/csma.js";
import { NoFormula, type Prediction } from "./prediction.js";

/** What the formulas say about a point, and why they are silent on the other metrics. */
export interface Predictions {
  readonly metrics: PerMetric<Prediction>;
  readonly whyMissing: string;
}

const NO_FORMULA = "there is no formula for this metric";

/** `offeredLoad` is the load that a finite CSMA population was measured to offer. */
export function predict(scenario: Scenario, model: FormulaModel, offeredLoad?: number): Predictions {
  try {
    const metrics = formulas(scenario, model, offeredLoad);
    if (Object.values(metrics).some((prediction) => prediction && !Number.isFinite(prediction.value))) {
      throw new AccuracyError("its terms overflow");
    }
    return { metrics, whyMissing: NO_FORMULA };
  } catch (error) {
    if (error instanceof NoFormula) return { metrics: {}, whyMissing: error.message };
    if (error instanceof AccuracyError) return { metrics: {}, whyMissing: `the formula failed: ${error.message}` };
    throw error;
  }
}

function formulas(scenario: Scenario, model: FormulaModel, offeredLoad?: number): PerMetric<Prediction> {
  switch (scenario.kind) {
    case "distribution":
      return { cdf: { value: new VariableDistribution(scenario.variable).cdf(scenario.at), exact: true } };
    case "outage": {
      const capture = new Capture(scenario.channel, model);
      const note = capture.approximation(scenario.interferers);
      return { outage: { value: capture.outage(scenario.interferers), exact: !note, note } };
    }
    case "csma":
      return predictCsma(scenario, model);
    case "finite-csma": {
      if (!offeredLoad) throw new NoFormula("the formula needs the offered load, which only a simulation gives");
      const metrics = Object.entries(predictCsma({ ...scenario, load: offeredLoad }, model));
      return Object.fromEntries(metrics.map(([name, { value }]) => [name, { value, exact: false }]));
    }
    case "dcf":
      return predictDcf(scenario, model);
    case "spectrum-sharing":
      return predictSpectrum(scenario);
  }
}
