import type { Stream } from "./stream.js";

/** Gamma(shape) for shape ≥ 1 (Marsaglia and Tsang 2000). A table does not pay for a single draw. */
function gamma(stream: Stream, shape: number): number {
  const d = shape - 1 / 3;
  for (;;) {
    const z = Math.sqrt(-2 * Math.log(stream.uniform())) * Math.cos(2 * Math.PI * stream.uniform());
    const logCube = 3 * Math.log1p(z / Math.sqrt(9 * d));
    if (Math.log(stream.uniform()) < (z * z) / 2 + d * (logCube - Math.expm1(logCube))) return d * Math.exp(logCube);
  }
}

/** The number of events of a unit Poisson process within `span`, found by leaping over many events at a time. */
export function poisson(stream: Stream, span: number): number {
  let [count, left] = [0, span];
  for (;;) {
    // A leap of this length overshoots with a chance below 1e-30.
    const leap = Math.max(1, Math.floor(left - 12 * Math.sqrt(left)));
    left -= gamma(stream, leap);
    if (left < 0) return count;
    count += leap;
  }
}
