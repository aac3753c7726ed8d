import { LET_PREFIX, wordsIn } from "../../model/experiment/let.js";
import type { MetricName } from "../../model/kinds/registry.js";
import type { Study } from "../study.js";

/** The functions whose arguments MATLAB takes in another order. A swap gives a plausible number. */
const ORDERS: Readonly<Record<string, string>> = {
  gammainc: "gammainc(a, x) is MATLAB's gammainc(x, a)",
  gammaincc: "gammaincc(a, x) is MATLAB's gammainc(x, a, 'upper')",
  betainc: "betainc(a, b, x) is MATLAB's betainc(x, a, b)",
  marcumq: "marcumq(m, a, b) is MATLAB's marcumq(a, b, m)",
  marcump: "marcump(m, a, b) is MATLAB's 1 - marcumq(a, b, m)",
};

/** A reminder of that order, if the user's formula for the metric calls such a function, itself or through `let`. */
export function argumentOrder({ formula, fixed, points }: Study, metric: MetricName): string | undefined {
  const given = { ...fixed, ...points[0].params };
  const words = new Set(wordsIn(formula[metric]?.text));
  // The loop also visits the words that it adds.
  for (const word of words) for (const inner of wordsIn(given[LET_PREFIX + word])) words.add(inner);
  const orders = Object.keys(ORDERS).flatMap((name) => (words.has(name) ? ORDERS[name] : []));
  return orders.length > 0 ? `check the order of the arguments: ${orders.join(", and ")}` : undefined;
}
