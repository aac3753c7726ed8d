/**
 * The mean power of the `window` readings around each one; near the ends the window stops moving.
 *
 * A reading has half weight in its own mean. At full weight it would pull the mean towards itself and make the fading
 * look milder, and at none the noise of the mean would make it look deeper, each by about 1/window. For Nakagami
 * fading the two cancel at one half.
 */
export function localMeans(powers: Float64Array, window: number): Float64Array {
  const sums = windowSums(powers, window);
  return powers.map((power, i) => {
    const start = Math.min(Math.max(0, i - Math.floor(window / 2)), powers.length - window);
    return (sums[start] - power / 2) / (window - 0.5);
  });
}

/** Each sum is the end of one block plus the start of the next. A running sum would lose weak readings after strong. */
function windowSums(values: Float64Array, window: number): Float64Array {
  const sums = values.slice();
  for (let i = values.length - 2; i >= 0; i--) if ((i + 1) % window !== 0) sums[i] += sums[i + 1];
  for (let i = 0, ahead = 0; i + window <= values.length; i++) {
    ahead = i % window === 0 ? 0 : ahead + values[i + window - 1];
    sums[i] += ahead;
  }
  return sums;
}
