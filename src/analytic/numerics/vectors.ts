export function total(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** The law of the sum of two independent counts, up to `length` − 1. */
export function convolved(a: ArrayLike<number>, b: ArrayLike<number>, length: number): Float64Array {
  const sums = new Float64Array(Math.min(length, a.length + b.length - 1));
  for (let i = 0; i < a.length; i++) {
    const most = a[i] === 0 ? 0 : Math.min(b.length, sums.length - i);
    for (let j = 0; j < most; j++) sums[i + j] += a[i] * b[j];
  }
  return sums;
}
