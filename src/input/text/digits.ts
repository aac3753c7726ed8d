/** Those that a double holds exactly. */
export const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

const [PLUS, MINUS, ZERO, LOWER_E, UPPER_E] = Buffer.from("+-0eE");

/**
 * The number that the bytes from `start` to `end` spell, or NaN. `mark` is the byte before the decimals. Where the
 * digits and the power of ten are both exact doubles, one division rounds as `Number` does (Clinger 1990).
 */
export function numberIn(bytes: Buffer, start: number, end: number, mark: number): number {
  const first = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
  let whole = 0;
  let markAt = -1;
  let at = first;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) whole = 10 * whole + digit;
    else if (bytes[at] === mark && markAt < 0) markAt = at;
    else break;
  }
  if (at - first <= (markAt < 0 ? 0 : 1)) return Number.NaN;
  const exponent = (at < end ? exponentIn(bytes, at, end) : 0) - (markAt < 0 ? 0 : at - markAt - 1);
  if (Number.isNaN(exponent)) return Number.NaN;
  if (whole > Number.MAX_SAFE_INTEGER || Math.abs(exponent) >= POWERS_OF_TEN.length) {
    return Number(bytes.toString("latin1", start, end).replace(",", "."));
  }
  const size = exponent < 0 ? whole / POWERS_OF_TEN[-exponent] : whole * POWERS_OF_TEN[exponent];
  return bytes[start] === MINUS ? -size : size;
}

/** Of `e-7` or `E+02`. */
function exponentIn(bytes: Buffer, start: number, end: number): number {
  const sign = bytes[start + 1];
  const first = sign === MINUS || sign === PLUS ? start + 2 : start + 1;
  if ((bytes[start] !== LOWER_E && bytes[start] !== UPPER_E) || first >= end) return Number.NaN;
  let exponent = 0;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return Number.NaN;
    exponent = 10 * exponent + digit;
  }
  return sign === MINUS ? -exponent : exponent;
}
