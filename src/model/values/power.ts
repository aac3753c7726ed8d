// `x ** y` may differ in its last bit from one JavaScript engine to the next, and does between Node 20 and Node 24. A
// number that names a point must not, so it is computed here from + − × ÷ alone, which IEEE 754 fixes to the bit.
// The method and its constants are those of fdlibm (Sun Microsystems 1993), in the order in which Node 20 evaluates them.

/** head + tail, where the head has so few bits that a product of two heads is exact. */
type Split = readonly [head: number, tail: number];

/** Of the polynomial P in (3/2)·ln((1 + s)/(1 − s)) = s·(3 + s² + s⁴·P(s²)), from the constant term up. */
const LOG_COEFFICIENTS = [
  0.5999999999999946, 0.4285714285785502, 0.33333332981837743, 0.272728123808534, 0.23066074577556175,
  0.20697501780033842,
];
/** Of the polynomial P in z·(e^z + 1)/(e^z − 1) = 2 + z²·P(z²). */
const EXP_COEFFICIENTS = [
  0.16666666666666602, -0.0027777777777015593, 6.613756321437934e-5, -1.6533902205465252e-6, 4.1381367970572385e-8,
];
const LOG2_OF_THREE_HALVES: Split = [0.5849624872207642, 1.350039202129749e-8];
/** 2/(3·ln 2) */
const TO_BASE_TWO = { whole: 0.9617966939259756, head: 0.9617967009544373, tail: -7.028461650952758e-9 };
const LN2: Split = [0.6931471824645996, -1.904654299957768e-9];

/** The upper 20 fraction bits of √(3/2) and of √3. */
const [ROOT_OF_THREE_HALVES, ROOT_OF_THREE] = [0x3988e, 0xbb67a];
const FRACTION_BITS = 20;
const EXPONENT_BIAS = 1023;
/** Results beyond 2^±this lie outside every range that a key may take. */
const LARGEST_LOG = 1020;

const bits = new DataView(new ArrayBuffer(8));

function upperWord(x: number): number {
  bits.setFloat64(0, x);
  return bits.getInt32(0);
}

function fromUpperWord(word: number): number {
  bits.setInt32(0, word);
  bits.setInt32(4, 0);
  return bits.getFloat64(0);
}

function headOf(x: number): number {
  return fromUpperWord(upperWord(x));
}

function twoToThe(n: number): number {
  return fromUpperWord((n + EXPONENT_BIAS) << FRACTION_BITS);
}

function polynomial(coefficients: readonly number[], x: number): number {
  return coefficients.reduceRight((higher, coefficient) => coefficient + x * higher);
}

/** log₂x, with x written as 2^n·m for an m near a centre c of 1 or 3/2, and s = (m − c)/(m + c). */
function log2(x: number): Split {
  const fraction = upperWord(x) & ((1 << FRACTION_BITS) - 1);
  const n = (upperWord(x) >> FRACTION_BITS) - EXPONENT_BIAS + +(fraction >= ROOT_OF_THREE);
  const m = x / twoToThe(n);
  const nearThreeHalves = fraction > ROOT_OF_THREE_HALVES && fraction < ROOT_OF_THREE;
  const [centre, [centreHead, centreTail]] = nearThreeHalves ? [1.5, LOG2_OF_THREE_HALVES] : [1, [0, 0]];

  const reciprocal = 1 / (m + centre);
  const s = (m - centre) * reciprocal;
  const sHead = headOf(s);
  const sumHead = fromUpperWord((upperWord(m) + upperWord(centre)) / 2 + (1 << FRACTION_BITS));
  const sTail = reciprocal * (m - centre - sHead * sumHead - sHead * (m - (sumHead - centre)));

  const rest = s * s * (s * s) * polynomial(LOG_COEFFICIENTS, s * s) + sTail * (sHead + s);
  const seriesHead = headOf(3 + sHead * sHead + rest);
  const seriesTail = rest - (seriesHead - 3 - sHead * sHead);
  const [major, minor] = [sHead * seriesHead, sTail * seriesHead + seriesTail * s];
  const logHead = headOf(major + minor);
  const high = TO_BASE_TWO.head * logHead;
  const low = TO_BASE_TWO.tail * logHead + (minor - (logHead - major)) * TO_BASE_TWO.whole + centreTail;
  const head = headOf(high + low + centreHead + n);
  return [head, low - (head - n - centreHead - high)];
}

/** 2^(high + low) = 2^n·e^z, for the nearest whole n. */
function exp2(high: number, low: number): number {
  const size = headOf(Math.abs(high + low));
  const n = size > 0.5 ? Math.sign(high + low) * Math.floor(size + 0.5) : 0;
  const head = headOf(low + (high - n));
  const [major, minor] = [head * LN2[0], (low - (head - (high - n))) * Math.LN2 + head * LN2[1]];
  const z = major + minor;
  const lost = minor - (z - major);
  const reduced = z - z * z * polynomial(EXP_COEFFICIENTS, z * z);
  return (1 - ((z * reduced) / (reduced - 2 - (lost + z * lost)) - z)) * twoToThe(n);
}

/** base^exponent, with the same bits on every engine: those of Node 20. */
export function power(base: number, exponent: number): number {
  if (exponent === 1) return base;
  if (exponent === -1) return 1 / base;
  if (exponent === 2) return base * base;
  if (exponent === 0.5) return Math.sqrt(base);
  const ordinary = [1, exponent].every((factor) => Math.abs(factor * Math.log2(base)) < LARGEST_LOG);
  if (!ordinary) return base ** exponent;
  const [head, tail] = log2(base);
  const exponentHead = headOf(exponent);
  return exp2(exponentHead * head, (exponent - exponentHead) * head + exponent * tail);
}
