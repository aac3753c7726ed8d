import { AccuracyError } from "../../model/errors.js";

/** The parts of those among z, z², z⁴… that a power needs. A double has at most 53 bits set. */
const [factorsRe, factorsIm] = [new Float64Array(53), new Float64Array(53)];

export class Complex {
  constructor(
    readonly re: number,
    readonly im = 0,
  ) {}

  plus(other: Complex): Complex {
    return new Complex(this.re + other.re, this.im + other.im);
  }

  times(other: Complex): Complex {
    return new Complex(this.re * other.re - this.im * other.im, this.re * other.im + this.im * other.re);
  }

  over({ re, im }: Complex): Complex {
    const norm = re * re + im * im;
    return new Complex((this.re * re + this.im * im) / norm, (this.im * re - this.re * im) / norm);
  }

  /** factor·this + offset */
  scaled(factor: number, offset = 0): Complex {
    return new Complex(factor * this.re + offset, factor * this.im);
  }

  exp(): Complex {
    const size = Math.exp(this.re);
    return new Complex(size * Math.cos(this.im), size * Math.sin(this.im));
  }

  /** To a whole power, by squaring. It makes no objects on the way, since they would take most of the time. */
  power(exponent: number): Complex {
    if (!Number.isFinite(exponent)) throw new AccuracyError(`a transform cannot be raised to the power ${exponent}`);
    if (exponent < 1) return new Complex(1);
    let { re, im } = this;
    let factors = 0;
    for (let left = exponent; left > 1; left = Math.floor(left / 2)) {
      if (left % 2 === 1) {
        factorsRe[factors] = re;
        factorsIm[factors++] = im;
      }
      const real = re * re - im * im;
      im = re * im + im * re;
      re = real;
    }
    while (factors-- > 0) {
      const real = re * factorsRe[factors] - im * factorsIm[factors];
      im = re * factorsIm[factors] + im * factorsRe[factors];
      re = real;
    }
    return new Complex(re, im);
  }
}
