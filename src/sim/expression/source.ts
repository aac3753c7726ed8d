import { AccuracyError } from "../../model/errors.js";
import { isLaw, type Variable } from "../../model/expression/variable.js";
import { lawSim } from "../laws/registry.js";
import { operatorSim } from "../operators/registry.js";
import type { Streams } from "../random/stream.js";
import type { Fill } from "../random/variates.js";
import { followedBy } from "./blocks.js";
import { meanPower } from "./mean-power.js";

/** Samples of a variable, or of its square. */
export type Source = (streams: Streams, variable: Variable, squared?: boolean) => Fill;

function sourceWith(ifIndeterminate: () => number): Source {
  const settle = (block: Float64Array): void => {
    for (let i = 0; i < block.length; i++) if (Number.isNaN(block[i])) block[i] = ifIndeterminate();
  };
  const source: Source = (streams, variable, squared = false) => {
    if (isLaw(variable)) return lawSim(variable).source(variable, squared, streams);
    const sim = operatorSim(variable);
    const fill = sim.source(variable, squared, (operand, square) => source(streams, operand, square), meanPower);
    return sim.indeterminate ? followedBy(fill, settle) : fill;
  };
  return source;
}

export const fadingSource = sourceWith(() => {
  throw new AccuracyError("a sample is 0/0 or 0·∞ in double precision; use a larger mu or alpha");
});

/** For a simulation whose `probe` allows for such samples. Any value will then do for 0/0 and 0·∞. */
export const lenientSource = sourceWith(() => 1);
