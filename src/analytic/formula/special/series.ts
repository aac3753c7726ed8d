import { type Bounded, bounded, errorOf, ROUNDING, relativeError, toNumber } from "../../../model/formula/bounded.js";
import type { Work } from "../../../model/formula/library.js";

/** A series of this length takes about a tenth of a second. */
export const LONG_SERIES = 2e6;
/** What is left of a series no longer shows, once it is this share of the terms so far. */
const NEGLIGIBLE = ROUNDING / 64;
/** A sum is scaled down by 2^512, the unit of a wide exponent, when its terms pass 2^256. */
const [RESCALE_FROM, RESCALE_BITS] = [2 ** 256, 512];
/** An asymptotic series whose terms grow this large is of no use. */
const LARGEST_ASYMPTOTIC_TERM = 1e4;

/**
 * Σ (a₁)ₖ…(aₚ)ₖ / ((b₁)ₖ…(b_q)ₖ) · z^k/k!, or undefined if that takes more than `mostTerms`.
 * For p > q + 1 the series is asymptotic, and counts only if its terms become negligible before they grow.
 */
export function series(
  a: readonly Bounded[],
  b: readonly Bounded[],
  z: Bounded,
  work: Work,
  mostTerms = Infinity,
): Bounded | undefined {
  if ([...a, ...b].some(({ exponent }) => exponent > 0)) return undefined;
  const sum = new PartialSum(a, b, z, work);
  const asymptotic = a.length > b.length + 1 && !sum.ends;
  while (sum.terms <= mostTerms && sum.addTerm()) {
    if (sum.isComplete()) return sum.value;
    if (asymptotic && sum.termSize > LARGEST_ASYMPTOTIC_TERM) break;
  }
  return undefined;
}

/** The first terms of a hypergeometric series. */
export class PartialSum {
  terms = 1;
  /** Whether an upper parameter makes the series a polynomial. */
  readonly ends: boolean;
  private term = 1;
  private sum = 1;
  private sumOfSizes = 1;
  private error = 0;
  private exponent = 0;
  /** How often the term was scaled up, apart from the sum. Terms below any double may still grow again. */
  private sunk = 0;
  /** The relative error of the last term. */
  private drift = 0;
  private readonly upper: Parameter[];
  /** With the 1 of k! = (1)ₖ. */
  private readonly lower: Parameter[];
  private readonly z: number;
  private readonly driftPerTerm: number;

  constructor(
    a: readonly Bounded[],
    b: readonly Bounded[],
    z: Bounded,
    private readonly work: Work,
  ) {
    work.spend(10 + 4 * (a.length + b.length));
    this.upper = ascending(a);
    this.lower = ascending([...b, bounded(1)]);
    this.ends = this.upper.some(({ value }) => value <= 0 && Number.isInteger(value));
    this.z = toNumber(z);
    this.driftPerTerm = relativeError(z) + 2 * ROUNDING * (a.length + b.length + 1);
  }

  get value(): Bounded {
    return bounded(this.sum, this.error + NEGLIGIBLE * this.sumOfSizes, this.exponent);
  }

  get termSize(): number {
    return this.sunk > 0 ? 0 : Math.abs(this.term);
  }

  /** False if the term overflows. */
  addTerm(): boolean {
    const { upper, lower } = this;
    const k = this.terms++ - 1;
    this.work.spend((upper.length + lower.length + 2) / 8);
    let ratio = this.z;
    for (let j = 0; j < Math.max(upper.length, lower.length) && ratio !== 0; j++) {
      if (j < upper.length) ratio *= this.factor(upper[j], k);
      if (j < lower.length) ratio /= this.factor(lower[j], k);
    }
    // A polynomial may end just where a lower parameter would give a pole.
    this.term *= this.ends && upper.some(({ value }) => value === -k) ? 0 : ratio;
    if (this.term === 0) return true;
    this.drift += this.driftPerTerm;
    this.keepTermInRange();
    if (this.sunk > 0) return true;
    const size = Math.abs(this.term);
    this.sum += this.term;
    this.sumOfSizes += size;
    this.error += size * this.drift * (1 + this.drift) + Math.min(size, ROUNDING * Math.abs(this.sum));
    if (size > RESCALE_FROM) this.rescale();
    return Number.isFinite(size);
  }

  isComplete(): boolean {
    if (this.term === 0) return true;
    const [size, allowed] = [this.termSize, NEGLIGIBLE * this.sumOfSizes];
    if (size > allowed) return false;
    const ratio = this.greatestLaterRatio();
    return size * ratio <= allowed * (1 - ratio);
  }

  /**
   * Once b + k is positive, no later |a + k|/(b + k) exceeds both 1 and the present one.
   * Upper parameters without a partner, as in an asymptotic series, count only until all have turned positive.
   */
  private greatestLaterRatio(): number {
    const { upper, lower } = this;
    const k = this.terms - 1;
    if (lower[0].value + k <= 0) return Infinity;
    const turned = Math.max(k, -(upper[0]?.value ?? 0));
    let ratio = Math.abs(this.z);
    for (let j = 0; j < Math.max(upper.length, lower.length); j++) {
      if (j >= upper.length) ratio /= lower[j].value + k;
      else if (j < lower.length) ratio *= Math.max(1, Math.abs(upper[j].value + k) / (lower[j].value + k));
      else ratio *= Math.max(Math.abs(upper[j].value + k), upper[j].value + turned);
    }
    return ratio;
  }

  private factor({ value, error }: Parameter, k: number): number {
    if (error > 0) this.drift += error / Math.abs(value + k);
    return value + k;
  }

  private keepTermInRange(): void {
    const share = Math.abs(this.term) / this.sumOfSizes;
    const steps = share < 1 / RESCALE_FROM ? 1 : share > RESCALE_FROM && this.sunk > 0 ? -1 : 0;
    if (steps === 0) return;
    this.term *= 2 ** (steps * RESCALE_BITS);
    this.sunk += steps;
  }

  private rescale(): void {
    const factor = 2 ** -RESCALE_BITS;
    this.term *= factor;
    this.sum *= factor;
    this.sumOfSizes *= factor;
    this.error *= factor;
    this.exponent += RESCALE_BITS;
  }
}

interface Parameter {
  readonly value: number;
  readonly error: number;
}

function ascending(parameters: readonly Bounded[]): Parameter[] {
  return parameters.map((x) => ({ value: toNumber(x), error: errorOf(x) })).sort((x, y) => x.value - y.value);
}
