import { InputError, type Problem, Problems } from "../../model/errors.js";
import { CASE, givenAt } from "../../model/experiment/cases.js";
import type { Point } from "../../model/experiment/experiment.js";
import { readOrKeep } from "../../model/experiment/formula-values.js";
import type { Settings } from "../../model/experiment/key.js";
import { lookUpKey } from "../../model/experiment/keys.js";
import { resolvePoint } from "../../model/experiment/resolve.js";
import { Work } from "../../model/formula/library.js";
import { kindSpec } from "../../model/kinds/registry.js";
import type { Member, Value } from "../../model/values/readers.js";
import type { Study } from "../../run/study.js";
import { isVaried, type Setting } from "./settings.js";
import { listedStops } from "./stops.js";

/** Where a key starts that a choice needs and that has no default, as `persistence`. */
const FIRST_VALUE = 0.1;

/** New values under the names of their keys. Undefined leaves a key out. */
export type Changes = Readonly<Record<string, unknown>>;

/** Tries changes on the experiment's own checks, so that no key needs a rule here. */
export class Trials {
  /** Every stop of every slider is tried, and so computes the experiment's formulas again. */
  private readonly work = new Work();
  /** The first and the last point, which hold the ends of every sweep. */
  private readonly ends: readonly Point[];
  /** With those, one point of each case. */
  private readonly ofAllCases: readonly Point[];

  constructor(
    private readonly study: Study,
    private readonly settings: readonly Setting[],
  ) {
    const { points } = study.experiment;
    this.ends = [...new Set([points[0], points[points.length - 1]])];
    const lastOfCases = new Map(points.map((point) => [point.params[CASE], point]));
    this.ofAllCases = [...new Set([points[0], ...lastOfCases.values()])];
  }

  allows(changes: Changes): boolean {
    return this.problems(changes, this.ends).length === 0;
  }

  /**
   * What other keys must become for a choice to be sound: each that it refuses moves to the nearest value that it
   * takes, or else is left out. Undefined if that does not help.
   */
  consequences(choice: Changes): Changes | undefined {
    const others: Record<string, unknown> = {};
    for (;;) {
      const faults = (more?: Changes): string[] =>
        this.problems({ ...choice, ...others, ...more }, this.ofAllCases).map(({ path }) => path.join("."));
      const refused = faults();
      if (refused.length === 0) return others;
      const setting = this.settings.find(({ name }) => refused.includes(name) && !(name in choice || name in others));
      if (!setting || typeof setting.value === "object" || isVaried(setting.name, this.study)) return undefined;
      const { name, value = FIRST_VALUE } = setting;
      others[name] = alternativesTo(value).find((other) => !faults({ [name]: other }).includes(name));
    }
  }

  private problems(changes: Changes, tried: readonly Point[]): readonly Problem[] {
    const { kind, cases, points } = this.study.experiment;
    try {
      const fixed = this.changed(changes);
      const resolved = tried.map(({ params }) => resolvePoint(kind, givenAt({ fixed, cases }, params), this.work));
      // The points between the ends are not resolved again, but one of them may be the only one to use this.
      const between = ({ settings, params }: Point) =>
        ({ ...settings, ...changes, ...givenAt({ fixed: {}, cases }, params) }) as Settings;
      kindSpec(kind).checkPoints?.([...resolved.map(({ settings }) => settings), ...points.slice(1, -1).map(between)]);
      return [];
    } catch (error) {
      if (error instanceof InputError) return error.problems;
      throw error;
    }
  }

  private changed(changes: Changes): Record<string, Value> {
    const fixed = { ...this.study.experiment.fixed };
    for (const [name, raw] of Object.entries(changes)) {
      const [, member, key] = name.split(".");
      const without = ({ [key]: _, ...rest }: Member) => rest as Member;
      if (raw !== undefined) fixed[name] = this.read(name, raw);
      else if (name in fixed || !key) delete fixed[name];
      else fixed.groups = (fixed.groups as Member[]).map((group) => (group.name === member ? without(group) : group));
    }
    return fixed;
  }

  private read(name: string, raw: unknown): Value {
    const problems = new Problems();
    const value = problems.attempt([name], () => readOrKeep(lookUpKey(this.study.kind, name).reader, raw));
    problems.throwIfAny();
    return value as Value;
  }
}

/** The nearest first. */
function alternativesTo(value: Value): Value[] {
  if (typeof value === "boolean") return [!value];
  return typeof value === "number" ? listedStops(value).sort((a, b) => Math.abs(a - value) - Math.abs(b - value)) : [];
}
