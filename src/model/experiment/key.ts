import { choice, fraction, integer, type Reader, text, type Value } from "../values/readers.js";

/** How a quantity is named on an axis. A key whose unit is dB is stored linear, and only shown in dB. */
export interface Label {
  readonly name: string;
  readonly symbol?: string;
  readonly unit?: string;
}

interface Presentation {
  readonly label?: Label;
  /** What else its column is usually called in a table. */
  readonly headings?: readonly string[];
  /** What is assumed at each value. `other` covers the values without a sentence, and `absent` a key left out. */
  readonly assumes?: Readonly<Record<string, string>>;
  /** The value that says "nothing special", which a summary of the settings leaves out. */
  readonly unremarkable?: Value;
  /** Set for an expression that does not fall back on `fading`. */
  readonly withoutDefault?: boolean;
}

export type Key<T extends Value = Value> = Reader<T> & Presentation & { readonly about: string };
export type KeyTable = Readonly<Record<string, Key>>;

/** The standard values of a table's keys, each possibly absent. */
export type SettingsOf<Keys extends KeyTable> = {
  -readonly [Name in keyof Keys]?: Keys[Name] extends Key<infer T> ? T : never;
};
export type Settings = Readonly<Record<string, Value>>;

export function key<T extends Value>(reader: Reader<T>, about: string, presentation: Presentation = {}): Key<T> {
  return { ...reader, about, ...presentation };
}

const MAX_SAMPLES = 1e14;

export const COMMON_KEYS = {
  title: key(text, "The heading of tables and reports."),
  seed: key(integer(0, Number.MAX_SAFE_INTEGER), "Picks the random streams. Default 1.", { label: { name: "Seed" } }),
  confidence: key(fraction(0.5, 0.9999), "The level of the printed intervals. Default 0.95."),
  samples: key(integer(1, MAX_SAMPLES), "A fixed effort for each point: trials, busy periods or attempts."),
  precision: key(fraction(1e-7, 0.5), "Stop at this relative half-width of the first metric."),
  maxSamples: key(integer(1, MAX_SAMPLES), "The most that precision may spend on a point."),
};

export type FormulaModel = "corrected" | "published";

export const MODEL_KEY = key(choice<FormulaModel>("corrected", "published"), "Which formulas to evaluate.", {
  assumes: { published: "The formulas are those of Leonardo (2013), as published." },
  unremarkable: "corrected",
});
