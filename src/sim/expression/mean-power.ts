import { AccuracyError } from "../../model/errors.js";
import { isConstant, isLaw, support, type Variable } from "../../model/expression/variable.js";
import { lawSim } from "../laws/registry.js";
import { operatorSim } from "../operators/registry.js";

/** E[R²] of an envelope, from the way it is drawn. An estimate from samples would add noise to every threshold. */
export function meanPower(envelope: Variable): number {
  const power = moment(envelope, 2);
  if (power > 0 && power < Infinity) return power;
  throw new AccuracyError("the mean power of this fading is beyond a double");
}

function moment(variable: Variable, k: number): number {
  if (k === 0) return 1;
  if (isLaw(variable)) return lawSim(variable).moment(variable, k);
  if (isConstant(variable)) return support(variable)[0] ** k;
  return operatorSim(variable).moment?.(variable, k, moment) ?? Number.NaN;
}
