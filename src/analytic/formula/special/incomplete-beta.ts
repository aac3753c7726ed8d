import { add, type Bounded, divide, multiply, ONE, subtract, toNumber, ZERO } from "../../../model/formula/bounded.js";
import type { Work } from "../../../model/formula/library.js";
import { demand, plus, product } from "./arguments.js";
import { poissonTerm } from "./incomplete-gamma.js";
import { bestOf, type Routes } from "./routes.js";
import { LONG_SERIES, series } from "./series.js";

/** A geometric series of ratio x takes about this many terms, over 1 − x. */
const GEOMETRIC_TERMS = 40;

/** Iₓ(a, b) = x^a·y^b / (a·B(a, b)) · ₂F₁(a + b, 1; a + 1; x), with y = 1 − x. All its terms are positive. */
function bySeries(a: Bounded, b: Bounded, x: Bounded, y: Bounded, work: Work): Bounded {
  if (x.centre === 0) return ZERO;
  const n = add(a, b);
  // As Poisson terms, the powers and the beta function keep their digits however large a and b are.
  const powers = multiply(poissonTerm(a, multiply(n, x), work), poissonTerm(b, multiply(n, y), work));
  const sum = bestOf([series([n, ONE], [plus(a, 1)], x, work)]);
  return product(divide(powers, poissonTerm(n, n, work)), divide(b, n), sum);
}

/** The regularised incomplete beta function. */
export function betainc(a: Bounded, b: Bounded, x: Bounded, work: Work): Bounded {
  const y = subtract(ONE, x);
  demand(a.centre > 0 && b.centre > 0, "a and b must be positive");
  demand(x.centre >= 0 && y.centre >= 0, "x must lie between 0 and 1");
  if (y.centre === 0) return ONE;
  // Beyond the mean the terms rise at first, and the series of the complement may be the shorter.
  const rising = toNumber(b) * toNumber(x) - toNumber(a) * toNumber(y);
  const shorter = rising > 0 && (rising + GEOMETRIC_TERMS) * toNumber(x) > GEOMETRIC_TERMS * toNumber(y);
  function* direct(): Routes {
    if (!shorter || (rising + GEOMETRIC_TERMS) / toNumber(y) < LONG_SERIES) yield bySeries(a, b, x, y, work);
  }
  return bestOf(shorter ? [subtract(ONE, bySeries(b, a, y, x, work))] : [], direct());
}
