import type { Draws } from "../random/variates.js";

/** Noise that is drawn to make errors common. Each part is a standard normal, so that a complex one has the power 2. */
export interface BiasedNoise {
  readonly parts: Float64Array;
  /** The logarithm of its true density over the one that it was drawn from. */
  logRatio: number;
}

/** A transmitter and its receiver. Amplitudes are in units of the noise's deviation on one axis. */
export interface Modem {
  readonly bits: number;
  /** How many real parts of noise one decision sees. */
  readonly parts: number;
  /** Errors become rare about like e^(−`decay`·SNR). This only guides importance sampling. */
  readonly decay: number;
  /** Sends `symbol` at this amplitude, adds `noise` from `at` on, decides, and returns the bits that came out wrong. */
  errors(symbol: number, amplitude: number, noise: Float64Array, at: number): number;
  /** Draws noise that carries this symbol to the edge of a wrong decision. `pick` chooses one of so many edges. */
  bias(symbol: number, amplitude: number, normals: Draws, pick: (count: number) => number, noise: BiasedNoise): void;
}

/** The Gray code of a place, in which neighbours differ by one bit. */
export function gray(place: number): number {
  return place ^ (place >> 1);
}
