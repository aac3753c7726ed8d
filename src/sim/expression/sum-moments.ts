/** The moments of orders 0 to k. */
export function momentsUpTo(k: number, moment: (order: number) => number): number[] {
  return Array.from({ length: k + 1 }, (_, order) => moment(order));
}

/** The moments of X + Y from those of X and of Y, by the binomial theorem. */
export function momentsOfSum(x: readonly number[], y: readonly number[]): number[] {
  return x.map((_, order) => {
    let [total, binomial] = [0, 1];
    for (let j = 0; j <= order; j++) {
      total += binomial * x[j] * y[order - j];
      binomial *= (order - j) / (j + 1);
    }
    return total;
  });
}
