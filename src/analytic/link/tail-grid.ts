import type { LogLaw } from "../expression/log-law.js";

const STEP_IN_WIDTHS = 0.25;
/** A narrower law would need too many steps to cross the weight. */
const LEAST_WIDTH = 0.2;
const MAX_NODES = 600;
const NEGLIGIBLE = 1e-14;
/** Halving the step of the rule squares its error, so this gap to the rule of every other node means about 1e-13. */
const COARSE_ERROR = 3e-7;
const UNDERFLOW = 1e-280;

/**
 * One tail of a smooth law at even steps of ln X. The points of a curve against SNR integrate the same tail under
 * shifted weights, so the trapezoid rule on these nodes computes each value of the tail only once.
 */
export class TailGrid {
  private readonly step: number;
  private readonly values = new Map<number, number>();

  constructor(
    private readonly law: LogLaw,
    private readonly tail: "logCdf" | "logSf",
  ) {
    this.step = STEP_IN_WIDTHS * Math.min(1, law.width);
  }

  /**
   * ∫ tail(u)·weight(u) du for a weight of at most 1, summed outwards from `start`. Above it the weight must fall if the
   * tail is the CDF. Undefined where the rule cannot show its accuracy.
   */
  integral(weight: (u: number) => number, start: number): number | undefined {
    const { law, step } = this;
    if (law.edges.length > 0 || law.width < LEAST_WIDTH) return undefined;
    const first = Math.round(start / step);
    let sum = 0;
    let alternating = 0;
    let nodes = 0;
    for (let direction = 1; direction >= -1; direction -= 2) {
      for (let node = direction > 0 ? first : first - 1; ; node += direction) {
        if (++nodes > MAX_NODES) return undefined;
        const height = weight(node * step);
        const tail = this.at(node);
        const term = height * tail;
        sum += term;
        alternating += node & 1 ? term : -term;
        // Upwards one factor rises, though not above 1, so only the other can end the sum.
        const falling = direction < 0 ? term : this.tail === "logCdf" ? height : tail;
        if (falling <= NEGLIGIBLE * sum) break;
      }
    }
    return sum > UNDERFLOW && Math.abs(alternating) < COARSE_ERROR * sum ? sum * step : undefined;
  }

  private at(node: number): number {
    let value = this.values.get(node);
    if (value === undefined) {
      value = Math.exp(this.law[this.tail](node * this.step));
      this.values.set(node, value);
    }
    return value;
  }
}

const grids = new WeakMap<LogLaw, Record<"cdf" | "sf", TailGrid>>();

export function gridsOf(law: LogLaw): Record<"cdf" | "sf", TailGrid> {
  const found = grids.get(law) ?? { cdf: new TailGrid(law, "logCdf"), sf: new TailGrid(law, "logSf") };
  grids.set(law, found);
  return found;
}
