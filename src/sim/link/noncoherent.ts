import type { Draws } from "../random/variates.js";
import { type BiasedNoise, gray, type Modem } from "./modem.js";

// No receiver here knows the phase of the fade, and none is affected by it, so it is taken to be 0.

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

/** The cosine and the sine of so many quarter turns. */
const [COSINES, SINES] = [Float64Array.of(1, 0, -1, 0), Float64Array.of(0, 1, 0, -1)];

/** A reference, and then its phase advanced by so many quarter turns. The receiver takes the nearest such step. */
export class Dqpsk implements Modem {
  readonly bits = 2;
  readonly parts = 4;
  readonly decay = 2 * Math.sin(Math.PI / 8) ** 2;

  errors(symbol: number, amplitude: number, noise: Float64Array, at: number): number {
    const referenceRe = amplitude + noise[at];
    const referenceIm = noise[at + 1];
    const re = amplitude * COSINES[symbol] + noise[at + 2];
    const im = amplitude * SINES[symbol] + noise[at + 3];
    const stepRe = re * referenceRe + im * referenceIm;
    const stepIm = im * referenceRe - re * referenceIm;
    // Each diagonal decides one bit of the Gray label.
    return gray(symbol) ^ (Number(stepIm > stepRe) | (Number(stepRe + stepIm < 0) << 1));
  }

  /** An error is likeliest when the noise turns each of the two by π/8, in opposite senses, by the shortest way. */
  bias(symbol: number, amplitude: number, normals: Draws, pick: (count: number) => number, noise: BiasedNoise): void {
    const inwards = amplitude * Math.sin(Math.PI / 8) ** 2;
    const sideways = (1 - 2 * pick(2)) * amplitude * Math.sin(Math.PI / 8) * Math.cos(Math.PI / 8);
    const { parts } = noise;
    parts[0] = normals.next() - inwards;
    parts[1] = normals.next() - sideways;
    const along = normals.next() - inwards;
    const across = normals.next() + sideways;
    parts[2] = along * COSINES[symbol] - across * SINES[symbol];
    parts[3] = along * SINES[symbol] + across * COSINES[symbol];
    // The two senses are equally likely, so their mixture has a cosh.
    const turn = Math.abs(sideways * (across - parts[1]));
    const logCosh = turn + Math.log1p(Math.exp(-2 * turn)) - Math.LN2;
    noise.logRatio = inwards ** 2 + sideways ** 2 + inwards * (parts[0] + along) - logCosh;
  }
}
