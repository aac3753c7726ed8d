import { isLaw, type Variable } from "../../model/expression/variable.js";
import { lawSim } from "../laws/registry.js";
import { operatorSim } from "../operators/registry.js";
import type { Streams } from "../random/stream.js";
import type { Fill } from "../random/variates.js";
import { meanPower } from "./mean-power.js";

/** Samples of a variable, or of its square. */
export function fadingSource(streams: Streams, variable: Variable, squared = false): Fill {
  if (isLaw(variable)) return lawSim(variable).source(variable, squared, streams);
  return operatorSim(variable).source(
    variable,
    squared,
    (operand, square) => fadingSource(streams, operand, square),
    meanPower,
  );
}
