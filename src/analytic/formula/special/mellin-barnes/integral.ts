// 1/(2πi)·∫ Θ(s)·z^−s ds, up a contour that has the poles of Γ(b + Bs) on its left and those of Γ(1 − a − As) on its right.
import {
  add,
  type Bounded,
  logSize,
  ROUNDING,
  relativeError,
  scaled,
  ZERO,
} from "../../../../model/formula/bounded.js";
import type { Work } from "../../../../model/formula/library.js";
import { demand, times } from "../arguments.js";
import { GOOD_ENOUGH, moreAccurate, TOLERABLE } from "../routes.js";
import { type Contour, type Crossing, integrate, openContour } from "./contour.js";
import { type GammaFactor, Integrand } from "./integrand.js";
import { areApart, circlesAroundMisplaced, firstPole, innerPoles, type Pole, saddle, saddlesBetween } from "./poles.js";

/** If the integral of the absolute value is within this factor of the result, no other contour would do much better. */
const LITTLE_CANCELLATION = 10;
/** An extreme z pushes the saddle to within 1/|ln z| of a pole. The line then oscillates fast, and the pole's residue is quicker. */
const BESIDE_POLE = 1 / 12;
const GAPS_TRIED = 3;
/** The T of the parabolas s = c + it ± t²/T. */
const BENDS = [1, 2, 4, 8, 16, 32, 64, 128, 256, 1024, 4096, 16384, 2 ** 17, 2 ** 20];
/** Below this level the integrand's logarithm has few digits after the point, and only says that the integral is tiny. */
const VANISHING_LEVEL = -1e10;
/** Larger parameters leave the integrand no digits. */
const LARGEST_PARAMETER = 1e12;

/** Undefined if no contour was found on which the integrand dies away. */
export function mellinBarnes(factors: readonly GammaFactor[], z: Bounded, work: Work): Bounded | undefined {
  const integrand = new Integrand(factors, z, work);
  const { decay, openSide, logZ } = integrand;
  const isModerate = (x: number): boolean => Math.abs(x) < LARGEST_PARAMETER;
  if (!integrand.factors.every(({ offset, slope }) => [offset, slope, 1 / slope].every(isModerate))) return undefined;
  demand(decay >= 0, "its contour integral diverges, because the gamma functions below the line outweigh those above");
  demand(decay > 0 || openSide !== 0, "its contour integral does not converge at this z");
  if (openSide !== 0 && !Number.isFinite(firstPole(integrand, openSide))) return ZERO;
  if (!Number.isFinite(logZ)) {
    // z^−s vanishes on a contour that passes 0 on this side.
    const side = Math.sign(logZ);
    demand(side * firstPole(integrand, side) > 0 && (decay > 0 || side === openSide), "z must be positive and finite");
    return ZERO;
  }
  let best: Bounded | undefined;
  for (const { crossing, poles } of crossings(integrand)) {
    const residues = residuesOfMisplaced(integrand, poles, crossing);
    for (const contour of contours(integrand, crossing)) {
      if (!contour) continue;
      if (contour.peak < VANISHING_LEVEL) return add(residues.value, scaled(0, 1, contour.peak / 2));
      const line = integrate(integrand, contour, logSize(residues.value) + Math.log(ROUNDING));
      const value = add(line.value, residues.value);
      const cancellation = Math.exp(logSize(add(line.mass, residues.mass)) - logSize(value));
      if (relativeError(value) <= GOOD_ENOUGH) return value;
      if (cancellation < LITTLE_CANCELLATION && relativeError(value) <= TOLERABLE) return value;
      best = moreAccurate(value, best);
    }
  }
  return best;
}

/** The saddle between the two families, if they are apart, and then those in the lowest other gaps. */
function* crossings(integrand: Integrand): Iterable<{ crossing: Crossing; poles: readonly Pole[] }> {
  const [left, right] = [firstPole(integrand, -1), firstPole(integrand, 1)];
  const between = areApart(left, right) ? saddle(integrand, left, right) : undefined;
  const hugsPole = between !== undefined && between.width < BESIDE_POLE && right - left > 1;
  if (between && !hugsPole) yield { crossing: between, poles: [] };
  const poles = innerPoles(integrand);
  for (const crossing of saddlesBetween(integrand, poles).slice(0, GAPS_TRIED)) {
    if (crossing.at !== between?.at) yield { crossing, poles };
  }
  if (between && hugsPole) yield { crossing: between, poles: [] };
  // A saddle far from the poles may lie on a ridge that a parabola cannot follow.
  if (between && right - left > 1) {
    const at = Number.isFinite(left) ? left + 0.5 : right - 0.5;
    yield { crossing: { at, width: 0.5, level: integrand.level(at) }, poles: [] };
  }
}

/** The vertical line, if the integrand falls along it, and then the most bent of the parabolas that stay low. */
function* contours(integrand: Integrand, crossing: Crossing): Iterable<Contour | undefined> {
  if (integrand.decay > 0) yield openContour(integrand, crossing, 0);
  if (integrand.openSide === 0) return;
  const parabolas = BENDS.flatMap((bend) => openContour(integrand, crossing, integrand.openSide / bend) ?? []);
  const lowest = Math.min(...parabolas.map(({ peak }) => peak));
  yield parabolas.find(({ peak }) => peak <= lowest + 1);
}

/** What moving the contour across them has left out: plus the residues of left poles, and minus those of right ones. */
function residuesOfMisplaced(integrand: Integrand, poles: readonly Pole[], crossing: Crossing) {
  let [value, mass] = [ZERO, ZERO];
  for (const { contour, side } of circlesAroundMisplaced(integrand, poles, crossing.at)) {
    const residue = integrate(integrand, contour);
    [value, mass] = [add(value, times(residue.value, -side)), add(mass, residue.mass)];
  }
  return { value, mass };
}
