export type Matrix = readonly (readonly number[])[];

/** Solves A·x = b for any b, by Cholesky's factors. Undefined unless the symmetric A is positive definite. */
export function solverOf(matrix: Matrix): ((b: readonly number[]) => number[]) | undefined {
  const lower = matrix.map((row) => [...row]);
  for (const [i, row] of lower.entries()) {
    for (let j = 0; j <= i; j++) {
      for (let k = 0; k < j; k++) row[j] -= row[k] * lower[j][k];
      row[j] = j < i ? row[j] / lower[j][j] : Math.sqrt(row[j]);
    }
    if (!(row[i] > 0 && row[i] < Infinity)) return undefined;
  }
  return (b) => {
    const x = [...b];
    for (let i = 0; i < x.length; i++) {
      for (let k = 0; k < i; k++) x[i] -= lower[i][k] * x[k];
      x[i] /= lower[i][i];
    }
    for (let i = x.length - 1; i >= 0; i--) {
      for (let k = i + 1; k < x.length; k++) x[i] -= lower[k][i] * x[k];
      x[i] /= lower[i][i];
    }
    return x;
  };
}

export function submatrix(matrix: Matrix, kept: readonly number[]): Matrix {
  return kept.map((i) => kept.map((j) => matrix[i][j]));
}
