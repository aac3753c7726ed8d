/** ln Γ(a) for a > 0, by Stirling's series. The simulator has its own, so that it shares no bug with the formulas. */
export function logGamma(a: number): number {
  if (a < 20) return logGamma(a + 1) - Math.log(a);
  const r = 1 / (a * a);
  const series = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r / 1188)))) / a;
  return (a - 0.5) * Math.log(a) - a + Math.log(2 * Math.PI) / 2 + series;
}

/** ln E[G^k] for G ~ Gamma(shape). */
export function logGammaRatio(shape: number, k: number): number {
  return logGamma(shape + k) - logGamma(shape);
}
