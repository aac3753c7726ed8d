export const UNITS = ["dbm", "power", "envelope"] as const;
export type Unit = (typeof UNITS)[number];

export interface FitOptions {
  /** What a reading is: a level in dBm (or any dB), a linear power, or an amplitude. It is never guessed. */
  readonly unit: Unit;
  /** Divides each power by the mean of this many readings around it, which removes path loss and shadowing. */
  readonly window?: number;
}

export interface FitResult {
  readonly format: 1;
  readonly unit: Unit;
  readonly window: number | null;
  readonly readings: number;
  /** How many independent readings would say as much. Intervals and tests allow for it. */
  readonly effectiveReadings: number;
  /** The step to which the readings were found to be rounded. A linear one is in their own unit. */
  readonly rounding: Rounding | null;
  /** Of the intervals. */
  readonly confidence: number;
  /** Best first, by AIC. The best may still be bad: see `goodnessOfFit` and `warnings`. */
  readonly fits: FamilyFit[];
  readonly warnings: FitWarning[];
}

export interface Rounding {
  readonly step: number;
  readonly scale: "dB" | "linear";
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
    | "untested"
    | "correlated"
    | "few-readings"
    | "short-window"
    | "unit"
    | "boundary"
    | "unidentified";
  readonly message: string;
}
