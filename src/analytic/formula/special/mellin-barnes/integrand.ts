import {
  type Bounded,
  errorOf,
  logSize,
  ROUNDING,
  relativeError,
  toNumber,
} from "../../../../model/formula/bounded.js";
import type { Work } from "../../../../model/formula/library.js";
import { Complex } from "../../../numerics/complex.js";
import { complexLogGamma } from "./log-gamma.js";

/** Γ(offset + slope·s)^power */
export interface GammaFactor {
  readonly offset: Bounded;
  readonly slope: Bounded;
  readonly power: 1 | -1;
}

export interface PlainFactor {
  readonly offset: number;
  readonly slope: number;
  readonly power: number;
  readonly offsetError: number;
  readonly slopeError: number;
  /** Whether it stands for 1/w instead of Γ(w), and so has only the first pole. */
  readonly isReciprocal: boolean;
}

/** −1 for left and 1 for right. */
export type Side = number;

/** The integrand at one point, as exp(logSize + i·phase), with its relative error. */
interface Sample {
  readonly logSize: number;
  readonly phase: number;
  readonly error: number;
}

/** Sums of slopes or offsets that are this close to 0 miss it by rounding alone. */
const ROUNDED_ZERO = 1e-12;
const STEPS_PER_GAMMA = 4;
/** The error of ln Γ at small arguments. */
const LOG_GAMMA_ERROR = 30 * ROUNDING;

/** Θ(s)·z^−s, where Θ is a product of gamma factors. */
export class Integrand {
  readonly factors: readonly PlainFactor[];
  readonly logZ: number;
  /** a*: up a vertical line, the integrand falls as exp(−a*·π·|s|/2). */
  readonly decay: number;
  /** Δ: along the real axis, it goes as |s|^(Δ·s)·(δ/z)^s. */
  readonly balance: number;
  /** ln(z/δ) */
  readonly logReach: number;
  /** The side to which it dies away along the real axis, or 0 for neither. */
  readonly openSide: Side;
  private readonly logZError: number;

  constructor(
    factors: readonly GammaFactor[],
    z: Bounded,
    readonly work: Work,
  ) {
    work.spend(20 + factors.length ** 2 / 4);
    this.factors = simplified(factors.map(plain));
    this.logZ = logSize(z);
    this.logZError = relativeError(z) + 3 * ROUNDING * Math.abs(this.logZ);
    const gammas = this.factors.filter(({ isReciprocal }) => !isReciprocal);
    const total = (term: (slope: number) => number, start = 0): number => {
      const sum = gammas.reduce((sum, { slope, power }) => sum + power * term(slope), start);
      return Math.abs(sum) < ROUNDED_ZERO ? 0 : sum;
    };
    this.decay = total(Math.abs);
    this.balance = total((slope) => slope);
    this.logReach = total((slope) => -slope * Math.log(Math.abs(slope)), this.logZ);
    this.openSide = Math.sign(-this.balance || this.logReach);
  }

  at(x: number, y: number): Sample {
    this.work.spend(STEPS_PER_GAMMA * (this.factors.length + 1));
    const distance = Math.abs(x) + Math.abs(y);
    let logSize = -x * this.logZ;
    let phase = -y * this.logZ;
    let error = distance * this.logZError;
    for (const { offset, slope, power, offsetError, slopeError, isReciprocal } of this.factors) {
      const re = offset + slope * x;
      const im = slope * y;
      const logFactor = isReciprocal ? logReciprocal(re, im) : complexLogGamma(re, im);
      logSize += power * logFactor.re;
      phase += power * logFactor.im;
      const size = Math.abs(re) + Math.abs(im);
      const argumentError = offsetError + slopeError * distance + 2 * ROUNDING * size;
      const nearestPole = isReciprocal ? 0 : Math.min(0, Math.round(re));
      const toPole = Math.max(Math.abs(re - nearestPole), Math.abs(im), argumentError);
      // The slope of ln Γ is about ln|w|, and 1/(w − pole) near a pole.
      error += LOG_GAMMA_ERROR + argumentError * (Math.log(2 + size) + (re < 0 ? Math.PI : 1) + 1 / toPole);
    }
    return { logSize, phase, error };
  }

  /** About ln|integrand| on the real axis. Divisors are taken beside the axis, so that their zeros make no valleys. */
  level(x: number): number {
    this.work.spend(STEPS_PER_GAMMA * this.factors.length);
    let level = -x * this.logZ;
    for (const { offset, slope, power, isReciprocal } of this.factors) {
      const w = offset + slope * x;
      level += isReciprocal ? -Math.log(Math.abs(w)) : power * complexLogGamma(w, power < 0 ? 0.5 : 0).re;
    }
    return level;
  }
}

function plain({ offset, slope, power }: GammaFactor): PlainFactor {
  const slopeError = errorOf(slope) + ROUNDING * Math.abs(toNumber(slope));
  return {
    offset: toNumber(offset),
    slope: toNumber(slope),
    power,
    offsetError: errorOf(offset),
    slopeError,
    isReciprocal: false,
  };
}

/** Γ(w)/Γ(w) is 1, and Γ(w)/Γ(w + 1), as in every CDF, is 1/w. */
function simplified(factors: readonly PlainFactor[]): PlainFactor[] {
  const divisors = factors.filter(({ power }) => power < 0);
  const takeDivisor = ({ offset, slope, offsetError }: PlainFactor, step: number): boolean => {
    const at = divisors.findIndex((divisor) => {
      const rounding = Math.min(divisor.offsetError + offsetError, ROUNDED_ZERO) + ROUNDING * step;
      return divisor.slope === slope && Math.abs(divisor.offset - offset - step) <= rounding;
    });
    return at >= 0 && divisors.splice(at, 1).length > 0;
  };
  const kept = factors.filter((factor) => factor.power > 0 && !takeDivisor(factor, 0));
  return [...kept.map((factor) => ({ ...factor, isReciprocal: takeDivisor(factor, 1) })), ...divisors];
}

function logReciprocal(x: number, y: number): Complex {
  return new Complex(-Math.log(x * x + y * y) / 2, -Math.atan2(y, x));
}
