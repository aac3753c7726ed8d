import type { Draws } from "../random/variates.js";
import type { BiasedNoise, Modem } from "./modem.js";

// Neither receiver knows the phase of the fade, and neither is affected by it, so it is taken to be 0.

/**
 * The noise of two branches, of which the first holds a signal of this amplitude. An error is likeliest with half the
 * signal cancelled, and as much noise in the other branch, in any direction.
 */
function biasTwoBranches(amplitude: number, normals: Draws, noise: BiasedNoise): void {
  const { parts } = noise;
  const half = amplitude / 2;
  const variance = 1 + (half * half) / 2;
  for (let part = 0; part < 4; part++) parts[part] = normals.next() * (part < 2 ? 1 : Math.sqrt(variance));
  parts[0] -= half;
  const ofOther = Math.log(variance) - ((parts[2] ** 2 + parts[3] ** 2) / 2) * (1 - 1 / variance);
  noise.logRatio = half * parts[0] + (half * half) / 2 + ofOther;
}

/** Two tones, of which the receiver takes the stronger. The noise is that of the tone sent, and then of the other. */
export class Fsk implements Modem {
  readonly bits = 1;
  readonly parts = 4;
  readonly decay = 0.5;

  errors(_symbol: number, amplitude: number, noise: Float64Array, at: number): number {
    const inPhase = amplitude + noise[at];
    const sent = inPhase * inPhase + noise[at + 1] * noise[at + 1];
    return +(noise[at + 2] * noise[at + 2] + noise[at + 3] * noise[at + 3] > sent);
  }

  bias(_symbol: number, amplitude: number, normals: Draws, _pick: unknown, noise: BiasedNoise): void {
    biasTwoBranches(amplitude, normals, noise);
  }
}

/** A reference, and then the same or the opposite phase. The receiver compares the two. */
export class Dpsk implements Modem {
  readonly bits = 1;
  readonly parts = 4;
  readonly decay = 1;

  errors(symbol: number, amplitude: number, noise: Float64Array, at: number): number {
    const agreement =
      (amplitude + noise[at]) * ((1 - 2 * symbol) * amplitude + noise[at + 2]) + noise[at + 1] * noise[at + 3];
    return symbol ^ +(agreement < 0);
  }

  /** The sum and the difference of the two are branches, of which one holds all of the signal. */
  bias(symbol: number, amplitude: number, normals: Draws, _pick: unknown, noise: BiasedNoise): void {
    biasTwoBranches(Math.SQRT2 * amplitude, normals, noise);
    const { parts } = noise;
    for (let axis = 0; axis < 2; axis++) {
      const [withSignal, without] = [parts[axis], parts[axis + 2]];
      parts[axis] = (withSignal + without) * Math.SQRT1_2;
      parts[axis + 2] = (1 - 2 * symbol) * (withSignal - without) * Math.SQRT1_2;
    }
  }
}
