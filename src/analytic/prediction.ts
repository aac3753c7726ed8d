import type { FormulaModel } from "../model/experiment/key.js";
import type { PerMetric } from "../model/kinds/registry.js";

/** What the formulas say about one metric. */
export interface Prediction {
  readonly value: number;
  /** False when the formula is known to be an approximation. */
  readonly exact: boolean;
  /** For an approximation: the |formula / truth − 1| that it is known to stay within here. At most 0.25. */
  readonly errorBound?: number;
  readonly note?: string;
}

/** What the formulas say about one point. */
export interface Predictions {
  readonly metrics: PerMetric<Prediction>;
  /** The same for each group, in the order of the scenario's `groupNames`. */
  readonly groups?: readonly PerMetric<Prediction>[];
  /** Why they are silent on the other metrics. */
  readonly whyMissing?: string;
  /** For a test of the whole distribution. */
  readonly cdf?: (x: number) => number;
}

/** `offeredLoad` is the load that a finite CSMA population was measured to offer. */
export type KindFormulas<S> = (scenario: S, model: FormulaModel, offeredLoad?: number) => Predictions;

/** No formula covers this case. The message says why. */
export class NoFormula extends Error {}
