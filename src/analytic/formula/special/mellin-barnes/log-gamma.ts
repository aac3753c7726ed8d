import { Complex } from "../../../numerics/complex.js";
import { LOG_TWO_PI } from "../../../numerics/gamma.js";

/** B₂ₖ/(2k·(2k − 1)), from the last to the first. With |w| ≥ 10 they give ln Γ(w) to a rounding. */
const STIRLING = [1 / 156, -691 / 360360, 1 / 1188, -1 / 1680, 1 / 1260, -1 / 360, 1 / 12];
const STIRLING_FROM = 10;

/** ln Γ(x + iy), up to a multiple of 2πi. */
export function complexLogGamma(x: number, y: number): Complex {
  if (x >= 0) return byStirling(x, y);
  // Γ(w)·Γ(1 − w) = π / sin πw
  const [mirror, sine] = [byStirling(1 - x, -y), logSinPi(x, y)];
  return new Complex(Math.log(Math.PI) - sine.re - mirror.re, -sine.im - mirror.im);
}

/** ln sin π(x + iy), with e^(π|y|) taken out so that nothing overflows. */
function logSinPi(x: number, y: number): Complex {
  const nearest = Math.round(x);
  const angle = Math.PI * (x - nearest);
  const decay = Math.expm1(-2 * Math.PI * Math.abs(y));
  const re = Math.sin(angle) * (1 + decay / 2);
  const im = (-Math.cos(angle) * Math.sign(y) * decay) / 2;
  const logSize = Math.PI * Math.abs(y) + Math.log(re * re + im * im) / 2;
  return new Complex(logSize, Math.atan2(im, re) + Math.PI * (nearest % 2));
}

/** Γ(w) = Γ(w + n) / (w)ₙ moves w out to where Stirling's series holds. */
function byStirling(from: number, y: number): Complex {
  let x = from;
  let risingRe = 1;
  let risingIm = 0;
  for (; x * x + y * y < STIRLING_FROM ** 2; x++) {
    const re = risingRe * x - risingIm * y;
    risingIm = risingRe * y + risingIm * x;
    risingRe = re;
  }
  const norm = x * x + y * y;
  const inverseRe = x / norm;
  const inverseIm = -y / norm;
  const squareRe = inverseRe * inverseRe - inverseIm * inverseIm;
  const squareIm = 2 * inverseRe * inverseIm;
  let sumRe = 0;
  let sumIm = 0;
  for (let k = 0; k < STIRLING.length; k++) {
    const re = sumRe * squareRe - sumIm * squareIm + STIRLING[k];
    sumIm = sumRe * squareIm + sumIm * squareRe;
    sumRe = re;
  }
  const logSize = Math.log(norm) / 2;
  const angle = Math.atan2(y, x);
  const logRising = Math.log(risingRe * risingRe + risingIm * risingIm) / 2;
  return new Complex(
    (x - 0.5) * logSize - y * angle - x + LOG_TWO_PI / 2 - logRising + (sumRe * inverseRe - sumIm * inverseIm),
    (x - 0.5) * angle + y * logSize - y - Math.atan2(risingIm, risingRe) + (sumRe * inverseIm + sumIm * inverseRe),
  );
}
