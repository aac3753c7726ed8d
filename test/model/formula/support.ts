import { type Evaluated, evaluated } from "../../../src/model/formula/accuracy.js";
import { interpret, NO_NAMES } from "../../../src/model/formula/interpret.js";
import { parseFormula } from "../../../src/model/formula/syntax.js";

/** With the elementary functions alone. */
export function resultOf(text: string): Evaluated {
  return evaluated(interpret(parseFormula(text), NO_NAMES));
}
