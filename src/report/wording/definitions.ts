import type { UsersValue } from "../../compare/users-value.js";
import type { MetricResult } from "../../compare/verdict.js";
import type { Settings } from "../../model/experiment/key.js";
import { LET_PREFIX } from "../../model/experiment/let.js";
import type { MetricName, PerMetric } from "../../model/kinds/registry.js";
import type { Result } from "../../run/results.js";
import { plainText } from "../tables/columns.js";
import { variedKeys } from "./overrides.js";

/** The texts of the user's formulas. */
export function usersFormulas({ experiment }: Result): PerMetric<string> {
  return experiment.formula ?? {};
}

/** The key that gave the value under test. Undefined if that value is fadesim's own. */
export function usersSource(result: Result, metric: MetricName, found: MetricResult): UsersValue["source"] | undefined {
  if (!found.expected) return undefined;
  return usersFormulas(result)[metric] === undefined ? "expected" : "formula";
}

/** "L = 2", for each name of `let` that does not vary. A number keeps all its digits. */
export function describeDefinitions(result: Result): string[] {
  return Object.entries((result.experiment.let ?? {}) as Settings)
    .filter(([name]) => !variedKeys(result).has(LET_PREFIX + name))
    .map(([name, value]) => plainText(`${name} = ${value}`));
}

/** "outage = 1 - exp(-threshold/snr)" */
export function describeFormulas(result: Result): string[] {
  return Object.entries(usersFormulas(result)).map(([metric, text]) =>
    plainText(`${metric} = ${text}`).replace(/ +/g, " "),
  );
}
