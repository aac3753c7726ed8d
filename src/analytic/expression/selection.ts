import type { Max } from "../../model/operators/max.js";
import type { Min } from "../../model/operators/min.js";
import { logAdd } from "../numerics/log-space.js";
import { solveIncreasing } from "../numerics/roots.js";
import { type LawFunction, type LogLaw, tabulated } from "./log-law.js";
import { integratedMoment } from "./moments.js";
import type { NodeFormulas, Tail } from "./node-formulas.js";
import type { RandomLaw } from "./scaled-law.js";
import { sameOrder, tailOrder } from "./tail-asymptote.js";

/** The mass beyond one deviation of a normal law. */
const LOG_ONE_SIGMA = Math.log(0.16);
/** Of the centre and the width, which only guide the integrals. */
const ROUGHLY = 1e-3;
const NARROWEST = 1e-6;

/** The law with these functions, which picks among `operands`. Its centre and width come from its own quantiles. */
export function selectedLaw(
  functions: Pick<LogLaw, LawFunction | "edges">,
  operands: readonly LogLaw[],
  guess: number,
): LogLaw {
  const step = Math.min(...operands.map(({ width }) => width));
  const low = solveIncreasing((u) => functions.logCdf(u) - LOG_ONE_SIGMA, guess, step, ROUGHLY * step);
  const high = solveIncreasing((u) => LOG_ONE_SIGMA - functions.logSf(u), low, step, ROUGHLY * step);
  return {
    ...functions,
    centre: (low + high) / 2,
    width: Math.max(NARROWEST, Math.min(step, (high - low) / 2)),
    nesting: Math.max(...operands.map(({ nesting }) => nesting)),
    tailCost: operands.reduce((cost, { tailCost }) => cost + tailCost, 1),
  };
}

/**
 * The formulas of the larger or the smaller of two. The larger is below x when both are, so its `joint` tail is the
 * lower one, and that of the smaller is the upper. Neither tail is found by subtraction.
 */
export function selection(joint: Tail): NodeFormulas<Max | Min> {
  const [both, either] = joint === "lower" ? (["logCdf", "logSf"] as const) : (["logSf", "logCdf"] as const);
  return {
    law({ left, right }, { lawOf }) {
      const [first, second] = [lawOf(left), lawOf(right)] as RandomLaw[];
      const [x, y, shift] = [tabulated(first.law), tabulated(second.law), Math.log(first.scale / second.scale)];
      const tails = {
        [both]: (u: number) => x[both](u) + y[both](u + shift),
        [either]: (u: number) => Math.min(0, logAdd(x[either](u), x[both](u) + y[either](u + shift))),
      } as Pick<LogLaw, "logCdf" | "logSf">;
      const logDensity = (u: number): number =>
        logAdd(x.logDensity(u) + y[both](u + shift), x[both](u) + y.logDensity(u + shift));
      const edges = [...x.edges, ...y.edges.map((edge) => edge - shift)];
      return {
        scale: first.scale,
        law: selectedLaw({ ...tails, logDensity, edges }, [first.law, second.law], x.centre),
      };
    },
    logMoment: (node, k, { lawOf }) => integratedMoment(lawOf(node), k, false),

    logTailCoefficient(node, tail, { logTailCoefficient }) {
      const operands = [node.left, node.right];
      const [x, y] = operands.map((operand) =>
        tail === joint || sameOrder(tailOrder(operand, tail), tailOrder(node, tail))
          ? logTailCoefficient(operand, tail)
          : -Infinity,
      );
      return tail === joint ? x + y : logAdd(x, y);
    },
  };
}
