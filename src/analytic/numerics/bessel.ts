/** e^x·K_ν(x) for 0 ≤ ν ≤ 1, by the trapezoid rule on ∫₀^∞ e^(−x(cosh s − 1))·cosh(νs) ds. */
function scaledBesselK(order: number, x: number): number {
  const step = Math.min(0.2, 0.5 / Math.sqrt(x));
  let sum = 0.5;
  for (let n = 1; ; n++) {
    const halfSinh = Math.sinh((n * step) / 2);
    const term = Math.exp(-2 * x * halfSinh * halfSinh) * Math.cosh(order * n * step);
    sum += term;
    if (!(term > 1e-18 * sum)) return sum * step;
  }
}

/** The Bessel functions K at one argument and at orders a whole number apart. */
interface BesselLadder {
  /** ln K_ν(x) at the central order. */
  readonly logValue: number;
  /** K_{ν+j+1}(x) / K_{ν+j}(x), for whole j from −reach to reach. */
  ratio(j: number): number;
}

/** The recurrence is stable only away from order 0, so one chain runs to each side from there. */
export function besselLadder(order: number, x: number, reach: number): BesselLadder {
  const whole = Math.floor(order);
  const fraction = order - whole;
  const [above, below] = [scaledBesselK(fraction, x), scaledBesselK(1 - fraction, x)];
  const chain = (start: number, previousRatio: number): Float64Array => {
    const ratios = new Float64Array(Math.abs(whole) + reach + 1);
    for (let j = 0; j < ratios.length; j++) ratios[j] = (2 * (start + j)) / x + 1 / (j ? ratios[j - 1] : previousRatio);
    return ratios;
  };
  const [rising, falling] = [chain(fraction, above / below), chain(1 - fraction, below / above)];
  const fromFraction = (j: number): number => (j >= 0 ? rising[j] : j === -1 ? above / below : 1 / falling[-j - 2]);
  let logValue = Math.log(above) - x;
  for (let j = 0; j < whole; j++) logValue += Math.log(fromFraction(j));
  for (let j = whole; j < 0; j++) logValue -= Math.log(fromFraction(j));
  return { logValue, ratio: (j) => fromFraction(whole + j) };
}

/** From here on I₀ and L₀ agree to the last digit, and so does their asymptotic series. */
const ASYMPTOTIC_FROM = 40;
const NEGLIGIBLE = 1e-17;

/** e^(−x)·I₀(x) and e^(−x)·L₀(x) for x ≥ 0: the modified Bessel and Struve functions. */
export function scaledBesselAndStruve(x: number): { bessel: number; struve: number } {
  const series = (first: number, ratio: (k: number) => number): number => {
    let sum = first;
    for (let k = 1, term = first; term > NEGLIGIBLE * sum; k++) {
      term *= ratio(k);
      sum += term;
    }
    return sum;
  };
  if (x >= ASYMPTOTIC_FROM) {
    const both = series(1, (k) => (2 * k - 1) ** 2 / (8 * k * x)) / Math.sqrt(2 * Math.PI) / Math.sqrt(x);
    return { bessel: both, struve: both };
  }
  return {
    bessel: Math.exp(-x) * series(1, (k) => (x / (2 * k)) ** 2),
    struve: Math.exp(-x) * series((2 * x) / Math.PI, (k) => (x / (2 * k + 1)) ** 2),
  };
}
