import type { LogLaw } from "./log-law.js";

/** X = scale·e^U. The scale stays outside the logarithm, where it costs no digits. A constant has no law. */
export interface ScaledLaw {
  readonly scale: number;
  readonly law: LogLaw | null;
  /** Set where X is the constant `scale` plus this. */
  readonly excess?: RandomLaw;
}

export type RandomLaw = ScaledLaw & { readonly law: LogLaw };
export type Factor = ScaledLaw & { readonly divides: boolean };
