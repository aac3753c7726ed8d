/** The mean, and the second and third moments about it. */
export function momentsOf(values: Float64Array): { mean: number; variance: number; third: number } {
  let [sum, second, third] = [0, 0, 0];
  for (let i = 0; i < values.length; i++) sum += values[i] - values[0];
  const mean = values[0] + sum / values.length;
  for (let i = 0; i < values.length; i++) {
    const offset = values[i] - mean;
    second += offset * offset;
    third += offset * offset * offset;
  }
  return { mean, variance: second / values.length, third: third / values.length };
}
