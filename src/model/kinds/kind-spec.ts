import type { KeyTable, Label, Settings, SettingsOf } from "../experiment/key.js";
import type { Variable } from "../expression/variable.js";
import type { Identity } from "../identity.js";

export interface MetricLabel extends Label {
  /** Heads a narrow column. */
  readonly short?: string;
  /** What else its column is usually called in a table. */
  readonly headings?: readonly string[];
  /** Set for a metric that tests a formula as a whole, and so takes no `tolerance` or `expected` value. */
  readonly derived?: true;
  /** Set if the events behind it are often too rare to count, which then leaves the file's verdict alone. */
  readonly incidental?: boolean;
  /** Set if it is the first metric times this key, and so says nothing new while that key is 1 for all stations. */
  readonly scaledBy?: string;
  /** Set if it is the mean of this key, and so present only where that changes during a run. */
  readonly meanOf?: string;
  /** Its figure has a log axis once the largest value is this many times the smallest. */
  readonly logAxisFrom?: number;
  /** It gets no figure while all its values are above this. */
  readonly unremarkableAbove?: number;
}

/** The `logAxisFrom` of a chance whose tail is the point, such as an error rate. */
export const TAIL_SPAN = 2;

export const OUTAGE_METRIC: MetricLabel = {
  name: "Outage probability",
  headings: ["Pout", "Po", "OP", "Poutage", "outage probability"],
  logAxisFrom: TAIL_SPAN,
};

/** A kind's `curveEvaluations`, by how many variables its expression ties together. Three take half a second a value. */
export const TIED_EVALUATIONS = [undefined, undefined, 120, 12];

/** The time of a kind that has events. */
export interface Clock {
  /** Of delays and traces. */
  readonly unit: string;
  /** Of a timeline, and how many of these make one `unit`. */
  readonly fineUnit: string;
  readonly finePerUnit: number;
}

/**
 * What one kind of experiment asks. Its scenario `S` is the physical situation at one point: all that a simulation
 * depends on, as plain JSON.
 */
export interface KindSpec<Keys extends KeyTable, S, Metric extends string> {
  /** The flat keys. `kind`, `let`, `sweep` and the checks have a structure of their own. */
  readonly keys: Keys;
  /** Keys from other tools that mean something slightly different here, each with the cure. */
  readonly foreignKeys?: Readonly<Record<string, string>>;
  /** `precision` and a bare `tolerance` refer to the first. */
  readonly metrics: Readonly<Record<Metric, MetricLabel>>;
  /** The metrics that `precision` waits for, if not the first alone. */
  readonly steering?: readonly Metric[];
  /** What holds whatever the keys say. Each key adds what holds at its values. */
  readonly assumptions: readonly string[];
  /** Sentences that follow from several keys together. One that stands under the name of a key replaces that key's own. */
  assumes?(scenario: S): Readonly<Record<string, string>>;
  readonly clock?: Clock;
  /** A key that may hold a list without `sweep`, and by default runs over the likely values of a variable. */
  readonly grid?: { readonly key: string; variable(scenario: S): Variable };

  /** Checks the keys against each other, and writes the defaults that it uses into `settings`. `written` keeps its formulas. */
  resolve(settings: SettingsOf<Keys>, written: Settings): S;
  /** Refuses a key that no point uses. One that only some use may stand beside a sweep or cases. */
  checkPoints?(points: readonly SettingsOf<Keys>[]): void;
  /** The scenario under importance sampling, if the keys leave it to a pilot run whether to take that instead. */
  weighted?(scenario: S, settings: SettingsOf<Keys>): S | undefined;
  /** What a formula can read beside the numeric keys. One that is undefined hides the key of its name. */
  derivedNumbers?(scenario: S, settings: SettingsOf<Keys>): Readonly<Record<string, number | undefined>>;
  identity(scenario: S): Identity;
  /** A rough cost of one sample, in draws. It sizes batches and default limits, so it is frozen with the identity. */
  cost(scenario: S): number;
  /** How often a report can afford to evaluate the formulas for its curves, if they are slow. */
  curveEvaluations?(settings: Readonly<Record<string, unknown>>, scenario?: S): number | undefined;
  defaultPrecision(scenario: S): number;
  /** Why a scenario does not have one of the kind's metrics, if it does not. */
  whyAbsent?(metric: Metric, scenario: S): string | undefined;
  /** Why one of the `headings` of a key or a metric means something else under these keys, and the cure, if it does. */
  whyNotHeading?(heading: string, name: string, settings: SettingsOf<Keys>): string | undefined;
  /** The names of the groups that have each metric for themselves, beside the whole. */
  groupNames?(scenario: S): string[];
  /** Defaults that correct the first release, whose folders do not have these keys and may still be used. */
  readonly correctedDefaults?: Settings;
  /** Warnings about a scenario that is allowed but may not be what was meant. */
  notes?(scenario: S): string[];
}
