import { Problems } from "../errors.js";
import { withParameter } from "../expression/parse.js";
import type { Kind, Scenario } from "../kinds/registry.js";
import { kindSpec } from "../kinds/registry.js";
import type { Value } from "../values/readers.js";
import { type Effort, resolveEffort } from "./effort.js";
import type { COMMON_KEYS, FormulaModel, MODEL_KEY, Settings, SettingsOf } from "./key.js";

/** One point of an experiment, ready to simulate and to evaluate. */
export interface Resolved {
  /** Every key, with the defaults filled in. */
  readonly settings: Settings;
  readonly scenario: Scenario;
  readonly model: FormulaModel;
  readonly seed: number;
  readonly confidence: number;
  readonly effort: Effort;
}

/** Turns the keys of one point into its scenario. Each kind's resolver also fills in the defaults that it uses. */
export function resolvePoint(kind: Kind, given: Settings): Resolved {
  const settings = withParametersApplied(kind, given);
  const scenario = kindSpec(kind).resolve(settings);
  const common: SettingsOf<typeof COMMON_KEYS & { model: typeof MODEL_KEY }> = settings;
  common.seed ??= 1;
  common.confidence ??= 0.95;
  const effort = resolveEffort(common, scenario);
  const { model = "corrected", seed, confidence } = common;
  return { settings, scenario, model, seed, confidence, effort };
}

/** Moves keys such as `fading.kappa` into their expressions. */
function withParametersApplied(kind: Kind, given: Settings): Record<string, Value> {
  const problems = new Problems();
  const settings = Object.fromEntries(Object.entries(given).filter(([name]) => !name.includes(".")));
  // In order of name, so that an interferer that defaults to `fading` starts from the final fading.
  for (const name of Object.keys(given).sort()) {
    const [owner, parameter] = name.split(".");
    // An expression key falls back on `fading`. In a kind without one it is required, and its absence is reported later.
    if (!parameter || !(owner in settings || "fading" in kindSpec(kind).keys)) continue;
    const text = String(settings[owner] ?? settings.fading ?? "rayleigh");
    settings[owner] = problems.attempt([name], () => withParameter(text, parameter, given[name] as number)) ?? text;
  }
  problems.throwIfAny();
  return settings;
}
