export function total(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

export function dot(a: readonly number[], b: readonly number[]): number {
  return total(a.map((value, index) => value * b[index]));
}
