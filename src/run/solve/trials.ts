import type { UsersValue } from "../../compare/users-value.js";
import { InputError, Problems } from "../../model/errors.js";
import { givenAt } from "../../model/experiment/cases.js";
import type { Experiment, Point } from "../../model/experiment/experiment.js";
import type { Settings } from "../../model/experiment/key.js";
import { lookUpKey } from "../../model/experiment/keys.js";
import { resolvePoint } from "../../model/experiment/resolve.js";
import { describeSolved, type Solve, valueAt } from "../../model/experiment/solve.js";
import { kindSpec, type PerMetric } from "../../model/kinds/registry.js";
import { simulatorOf } from "../../sim/kinds/registry.js";
import { expectedOf, expectedValue, formulaValues } from "../users-values.js";
import { SearchRange } from "./range.js";

export interface Trial {
  readonly point: Point;
  readonly usersValues: PerMetric<UsersValue>;
}

/** No small multiple of this is a whole number. */
const ODD_FRACTION = 0.37;
/** A range is checked beforehand at 2^this + 1 values. */
const CHECKED_HALVINGS = 3;

/** One point of a study, at any value of the key that is solved for. */
export class Trials {
  constructor(
    private readonly experiment: Experiment,
    readonly solve: Solve,
    private readonly params: Settings,
  ) {}

  /** A name under `let` is a whole number if what reads it takes nothing else. */
  range(): SearchRange {
    const { key, between } = this.solve;
    const refusesFractions = (): boolean =>
      between.every(Number.isInteger) && !new Problems().attempt([], () => this.ofFormula(between[0] + ODD_FRACTION));
    return new SearchRange(between, lookUpKey(this.experiment.kind, key).reader.whole || refusesFractions());
  }

  /** Refuses a range with holes in it, such as one of data rates. */
  check(): void {
    for (const at of this.range().scan(CHECKED_HALVINGS)) this.ofFormula(at);
  }

  /** With the metric of the target alone. */
  ofMetric(at: number): Point {
    const { metric } = this.solve;
    return { ...this.pointAt(at), metrics: [metric], steering: [metric] };
  }

  /** The same, with the value of the user's formula for that metric. */
  ofFormula(at: number): Trial {
    const { experiment, solve } = this;
    const [point, own] = [this.ofMetric(at), solve.group === undefined && experiment.formula[solve.metric]];
    const formula = own ? { [solve.metric]: own } : {};
    return {
      point,
      usersValues: this.refusing(at, () => formulaValues({ ...experiment, formula, points: [point] })[0]),
    };
  }

  /** With all the metrics and the user's values that any point would have. */
  inFull(at: number): Trial {
    const { metric, group } = this.solve;
    const usual = this.pointAt(at);
    const point = { ...usual, steering: [...new Set([metric, ...(group === undefined ? usual.steering : [])])] };
    const alone = { ...this.experiment, points: [point] };
    return this.refusing(at, () => {
      const expected = Object.entries(expectedOf(alone)[0]).map(([name, value]) => [name, expectedValue(value)]);
      return { point, usersValues: { ...formulaValues(alone)[0], ...Object.fromEntries(expected) } };
    });
  }

  private pointAt(at: number): Point {
    const { experiment, solve } = this;
    const { kind, metrics } = experiment;
    return this.refusing(at, () => {
      const params = { ...this.params, [solve.key]: lookUpKey(kind, solve.key).reader.read(valueAt(solve, at)) };
      const resolved = resolvePoint(kind, givenAt(experiment, params), undefined, metrics);
      simulatorOf(resolved.scenario);
      const group =
        kindSpec(kind)
          .groupNames?.(resolved.scenario)
          .indexOf(solve.group as string) ?? -1;
      return { params, ...resolved, ...(group >= 0 && { steeringGroup: group }) };
    });
  }

  private refusing<T>(at: number, step: () => T): T {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const message = `the range holds ${describeSolved(this.solve, at)}, which cannot be used: ${error.message}`;
      throw new InputError([{ path: ["solve", "between"], message }]);
    }
  }
}
