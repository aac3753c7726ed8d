import type { Variable } from "./expression/variable.js";
import type { BusySlots, Timing } from "./phy/presets.js";

/** How the receiver decides between overlapping packets. */
export interface Channel {
  readonly signal: Variable;
  readonly interferer: Variable;
  readonly threshold: number;
  readonly normalized: boolean;
  readonly meanSir: number | null;
  readonly coherent: boolean;
  /** Whether each packet comes from a fresh random distance. */
  readonly cell: boolean;
  readonly pathLossExponent: number;
  readonly capture: "strongest" | "first" | "none";
}

export interface DistributionScenario {
  readonly kind: "distribution";
  readonly variable: Variable;
  readonly at: number;
}

export interface OutageScenario {
  readonly kind: "outage";
  readonly channel: Channel;
  readonly interferers: number;
  readonly importance: boolean;
}

/** Times are in packet durations. */
export interface CsmaScenario {
  readonly kind: "csma";
  readonly channel: Channel;
  readonly propagation: number;
  readonly load: number;
}

export interface FiniteCsmaScenario {
  readonly kind: "finite-csma";
  readonly channel: Channel;
  readonly propagation: number;
  readonly stations: number;
  readonly arrivalRate: number;
  readonly retryDelay: number;
  readonly queue: number;
}

/** Times are in microseconds. */
export interface DcfScenario {
  readonly kind: "dcf";
  readonly channel: Channel;
  readonly mac: "standard" | "slotted";
  readonly stations: number;
  readonly distances: readonly number[] | null;
  readonly timing: Timing;
  readonly slots: BusySlots;
  readonly dataRate: number;
  readonly window: number;
  readonly stages: number;
  /** Null when there is no limit. */
  readonly maxAttempts: number | null;
  readonly rtsCts: boolean;
  readonly eifsAfterCollision: boolean;
  /** Frames per microsecond at each station; null when saturated. */
  readonly arrivalRate: number | null;
  readonly queue: number;
  readonly errorRate: number;
}

export interface SpectrumScenario {
  readonly kind: "spectrum-sharing";
  readonly secondary: Variable;
  readonly toPrimary: Variable;
  readonly peakLimit: number;
  readonly averageLimit: number;
  readonly rate: number;
}

/** The physical situation at one point: all that a simulation depends on, as plain JSON. */
export type Scenario =
  DistributionScenario | OutageScenario | CsmaScenario | FiniteCsmaScenario | DcfScenario | SpectrumScenario;

export type FormulaModel = "corrected" | "published";
