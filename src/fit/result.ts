export const UNITS = ["dbm", "power", "envelope", "iq"] as const;
export type Unit = (typeof UNITS)[number];

/** Numbers, or for the unit `iq` complex numbers. */
export type Readings = ArrayLike<number | readonly number[] | { readonly re: number; readonly im: number }>;

export interface FitOptions {
  /** What a reading is: a level in dBm (or any dB), a linear power, an amplitude, or I and Q. It is never guessed. */
  readonly unit: Unit;
  /** Divides each power by the mean of this many readings around it, which removes path loss and shadowing. */
  readonly window?: number;
  /** Values that mean "no reading", such as -200. */
  readonly missing?: readonly number[];
  /** The receiver's sensitivity, in the unit of the readings. Weaker ones were clipped to it, or lost. */
  readonly floor?: number;
}

export interface FitResult {
  readonly format: 1;
  readonly unit: Unit;
  readonly window: number | null;
  /** Those that were fitted, which excludes any that were left out. */
  readonly readings: number;
  /** How many independent readings would say as much. Intervals and tests allow for it. */
  readonly effectiveReadings: number;
  /** The step to which the readings were found to be rounded. A linear one is in their own unit. */
  readonly rounding: Rounding | null;
  /** Of the intervals. */
  readonly confidence: number;
  readonly floor: FloorTreatment | null;
  readonly leftOut: LeftOut[];
  /** The law to use, at unit mean power: the simplest of the best by BIC that pass their test. Null if none fits. */
  readonly recommended: string | null;
  /** Best first, by AIC. The best may still be bad: see `goodnessOfFit` and `warnings`. */
  readonly fits: FamilyFit[];
  readonly warnings: FitWarning[];
}

export interface FloorTreatment {
  readonly value: number;
  /** Weaker readings were either `clipped` to the floor, or `lost`. */
  readonly weaker: "clipped" | "lost";
  /** How many were taken as "at most the floor", or else were left out for lying below it. */
  readonly readings: number;
}

/** A value that was not fitted. */
export interface LeftOut {
  readonly value: number;
  readonly count: number;
  /** Where it first stands, from 1: a place in the array, or a line of the file. */
  readonly first: number;
  /**
   * `missing` where the option of that name lists it, `impossible` where no receiver could have measured it, and
   * `influential` for one reading that alone would decide the result.
   */
  readonly reason: "missing" | "impossible" | "influential";
}

export interface Rounding {
  readonly step: number;
  readonly scale: "dB" | "linear";
  /** Set where I and Q were each rounded to the step, rather than the reading as a whole. */
  readonly parts?: true;
}

export interface FamilyFit {
  readonly family: string;
  /** `omega` is the mean power: in mW for dBm, else in the unit of the power or of the squared envelope. */
  readonly params: Record<string, number>;
  readonly intervals: Record<string, FitInterval>;
  /** The fitted envelope, at the scale of the readings. */
  readonly expression: string;
  /** The same law with a mean power of 1, to set beside other laws in an experiment. */
  readonly normalizedExpression: string;
  /** Of the levels in dB, or of their rounding intervals, so that neither scale nor unit changes it. */
  readonly logLikelihood: number;
  readonly aic: number;
  /** Counts independent readings, in the likelihood and in the price of a parameter. Lower is better. */
  readonly bic: number;
  readonly goodnessOfFit: GoodnessOfFit;
  readonly warnings: FitWarning[];
}

export interface FitInterval {
  readonly low: number;
  readonly high: number;
}

export interface GoodnessOfFit {
  /** `rejected` at the 1% level, or `untested` where the readings are too few or too coarse. */
  readonly verdict: "plausible" | "rejected" | "untested";
  readonly pValue: number | null;
  /** The largest gap between the fitted and the measured CDF: how wrong the law is, rather than how surely. */
  readonly cdfError: number;
}

export interface FitWarning {
  readonly code:
    | "no-fit"
    | "left-out"
    | "doubtful"
    | "influential"
    | "floor"
    | "pooled"
    | "untested"
    | "correlated"
    | "few-readings"
    | "short-window"
    | "unit"
    | "file"
    | "boundary"
    | "unidentified";
  readonly message: string;
}
