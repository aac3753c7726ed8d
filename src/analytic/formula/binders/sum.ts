import {
  abs,
  add,
  asWhole,
  type Bounded,
  bounded,
  exp,
  log,
  multiply,
  negate,
  ONE,
  toNumber,
  ZERO,
} from "../../../model/formula/bounded.js";
import { type Binder, FormulaFault, type Work } from "../../../model/formula/library.js";
import type { Body } from "./body.js";
import { sumSeries } from "./series.js";

/** How a sum or a product joins its terms. */
interface Accumulation {
  readonly empty: Bounded;
  readonly join: (a: Bounded, b: Bounded) => Bounded;
  /** Of the terms 0, 1, 2 and so on. */
  readonly endless: (term: Body, work: Work) => Bounded;
}

export const sum = accumulating({ empty: ZERO, join: add, endless: (term, work) => sumSeries(term, work).total });
export const product = accumulating({ empty: ONE, join: multiply, endless: endlessProduct });

function accumulating({ empty, join, endless }: Accumulation): Binder {
  return (from, to, body, work) => {
    const [first, last] = [wholeLimit(from), wholeLimit(to)];
    const onwards = (start: number, step: number): Bounded =>
      endless((count) => body(bounded(start + step * count.centre)), work);
    if (first === Infinity || last === -Infinity) return empty;
    if (first === -Infinity) return last === Infinity ? join(onwards(0, 1), onwards(-1, -1)) : onwards(last, -1);
    if (last === Infinity) return onwards(first, 1);
    work.spend(Math.max(0, last - first + 1));
    let total = empty;
    for (let k = first; k <= last; k++) total = join(total, body(bounded(k)));
    return total;
  };
}

/** A closed form that needs a whole parameter is wrong for any other, so a limit is never rounded silently. */
function wholeLimit(limit: Bounded): number {
  if (Math.abs(limit.centre) === Infinity) return limit.centre;
  if (Math.abs(toNumber(limit)) > Number.MAX_SAFE_INTEGER / 2)
    throw new FormulaFault("a limit is too large to count to; write inf for no end");
  const whole = asWhole(limit);
  if (whole === undefined) throw new FormulaFault("the limits must be whole numbers; use floor or round if need be");
  return whole;
}

function endlessProduct(factor: Body, work: Work): Bounded {
  const negative = new Set<number>();
  const { total, terms } = sumSeries((count) => {
    const value = factor(count);
    if (value.centre < 0) negative.add(count.centre);
    return log(abs(value));
  }, work);
  if ([...negative].some((count) => count >= terms - 1) && total.centre > -Infinity)
    throw new FormulaFault("it diverges, as its factors do not tend to 1");
  return negative.size % 2 === 0 ? exp(total) : negate(exp(total));
}
