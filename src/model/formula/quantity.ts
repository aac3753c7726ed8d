import { errorAt } from "../errors.js";
import { readQuantity, roundOff } from "../values/quantity.js";
import { evaluated } from "./accuracy.js";
import { installedLibrary } from "./installed.js";
import { interpret, type Scope } from "./interpret.js";
import type { Work } from "./library.js";
import { type Formula, parseFormulaAt } from "./syntax.js";

/** A formula that stands for a number, such as `(x - 3) dB`. */
export interface FormulaQuantity {
  readonly formula: Formula;
  /** In lower case, and "" when it has none. */
  readonly unit: string;
  readonly end: number;
}

/** What rounding leaves of the difference of two equal numbers of an everyday size. */
const NEGLIGIBLE = 1e-12;
const UNIT = /([a-zµμ%][a-z/]*)\s*/iy;
const ENDS_IN_A_NUMBER = /[^\p{L}\d_.][\d.]+\s*$/u;

/** The formula at an offset of a text, with one of these `units` if that follows it. */
export function parseQuantityAt(text: string, start: number, units: readonly string[]): FormulaQuantity {
  const formula = parseFormulaAt(text, start, "formula");
  UNIT.lastIndex = formula.end;
  const [written, letters] = UNIT.exec(text) ?? [""];
  const unit = letters ? readQuantity(`1 ${letters}`).unit : "";
  if (!units.includes(unit)) return { formula, unit: "", end: formula.end };
  if (unit === "db" && ENDS_IN_A_NUMBER.test(text.slice(start, formula.end))) {
    const hint = "write (x - 3) dB for a formula in dB, or x * 10^(3/10) for a linear one";
    throw errorAt(text, formula.end, `this dB could belong to the last number or to the whole; ${hint}`);
  }
  return { formula, unit, end: formula.end + written.length };
}

/** The value of a formula that stands in the place of a number. */
export function numberOf(formula: Formula, scope: Scope, work?: Work): number {
  const { value, error, loss } = evaluated(interpret(formula, scope, { library: installedLibrary(), work }));
  // A difference of like numbers, such as 1 - share at a share of 1, is 0.
  if (Math.abs(value) <= error && error < NEGLIGIBLE) return 0;
  if (loss) throw errorAt(formula.text, formula.root.at, loss);
  // 3 * step is the 0.3 that one would type, so that both name the same point.
  return formula.names.size > 0 && Math.abs(roundOff(value) - value) <= error ? roundOff(value) : value;
}
