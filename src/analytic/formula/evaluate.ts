import { AccuracyError, InputError, quote } from "../../model/errors.js";
import { isMapping } from "../../model/experiment/sweep.js";
import { type Evaluated, evaluated } from "../../model/formula/accuracy.js";
import { typed } from "../../model/formula/bounded.js";
import { interpret } from "../../model/formula/interpret.js";
import { parseFormula } from "../../model/formula/syntax.js";
import { brief } from "../../model/values/quantity.js";
import { LIBRARY } from "./library.js";

type Names = Readonly<Record<string, number>>;

/** The value of a formula with the bound on its error, however few digits are left. */
export function evaluateWithError(text: string, names: Names = {}): Evaluated {
  if (typeof text !== "string") throw new InputError(`expected a formula such as "1 - exp(-x)", got ${quote(text)}`);
  if (!isMapping(names)) throw new InputError(`the names are an object, such as { x: 2 }, not ${quote(names)}`);
  const lookUp = (name: string) => {
    if (!Object.hasOwn(names, name)) return undefined;
    if (typeof names[name] === "number" && !Number.isNaN(names[name])) return typed(names[name]);
    throw new InputError([{ path: [name], message: `expected a number, got ${quote(names[name])}` }]);
  };
  const scope = { lookUp, names: () => Object.keys(names), hint: "give its value in the second argument" };
  return evaluated(interpret(parseFormula(text), scope, { library: LIBRARY }));
}

/** The value of a formula, such as `1 - exp(-x)`, to 1e-10. If rounding leaves fewer digits, an `AccuracyError` says how many. */
export function evaluate(text: string, names: Names = {}): number {
  const { value, error, loss } = evaluateWithError(text, names);
  if (loss) throw new AccuracyError(`the formula gives ${brief(value)} ± ${brief(error, 2)}, so ${loss}`);
  return value;
}
