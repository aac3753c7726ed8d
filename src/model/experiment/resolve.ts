import { resolveChannel, resolveLinks } from "../channel/channel.js";
import { Problems, refuse } from "../errors.js";
import { parseExpression, withParameter } from "../expression/parse.js";
import { contains, isAddition, type Variable } from "../expression/variable.js";
import { checkQueueSpace, resolveDcf } from "../resolve-dcf.js";
import type { FormulaModel, Scenario } from "../scenario.js";
import type { Value } from "../values/readers.js";
import { type Effort, resolveEffort } from "./effort.js";
import type { Settings, SettingsOf } from "./keys.js";
import type { Kind } from "./metrics.js";

/** Attempts in one busy period. Each is simulated, so more would take too long. */
const MAX_ATTEMPTS_PER_PERIOD = 10_000;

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
  const settings = withParametersApplied(given);
  const scenario = RESOLVERS[kind](settings);
  const common: SettingsOf<"outage"> = settings;
  common.seed ??= 1;
  common.confidence ??= 0.95;
  const effort = resolveEffort(common, scenario);
  const { model = "corrected", seed, confidence } = common;
  return { settings, scenario, model, seed, confidence, effort };
}

/** Moves keys such as `fading.kappa` into their expressions. */
function withParametersApplied(given: Settings): Record<string, Value> {
  const problems = new Problems();
  const settings = Object.fromEntries(Object.entries(given).filter(([name]) => !name.includes(".")));
  // In order of name, so that an interferer that defaults to `fading` starts from the final fading.
  for (const name of Object.keys(given).sort()) {
    const [owner, parameter] = name.split(".");
    if (!parameter || (owner === "variable" && !settings.variable)) continue;
    const text = String(settings[owner] ?? settings.fading ?? "rayleigh");
    settings[owner] = problems.attempt([name], () => withParameter(text, parameter, given[name] as number)) ?? text;
  }
  problems.throwIfAny();
  return settings;
}

function resolveDistribution(settings: SettingsOf<"distribution">): Scenario {
  if (settings.variable === undefined) refuse("variable", "this key is required, as in variable: rice(kappa=3)");
  const problems = new Problems();
  const variable = problems.attempt(["variable"], () => parseExpression(settings.variable)) as Variable;
  problems.throwIfAny();
  return { kind: "distribution", variable, at: settings.at ?? 1 };
}

function resolveOutage(settings: SettingsOf<"outage">): Scenario {
  const channel = resolveChannel(settings, false);
  settings.interferers ??= 1;
  settings.method ??= "plain";
  const importance = settings.method === "importance";
  if (importance && !canFadeDeeply(channel.signal)) {
    refuse("method", "importance needs a fading that is a law or a product of laws, with no sum; use method: plain");
  }
  return { kind: "outage", channel, interferers: settings.interferers, importance };
}

/** Importance sampling steers one factor of the signal into the fade that causes outage. */
function canFadeDeeply(signal: Variable): boolean {
  if (contains(signal, isAddition) || signal.type === "none") return false;
  if ("of" in signal) return canFadeDeeply(signal.of);
  if (!("left" in signal)) return true;
  return canFadeDeeply(signal.left) || (signal.type === "product" && canFadeDeeply(signal.right));
}

function resolveCsma(settings: SettingsOf<"csma">): Scenario {
  const channel = resolveChannel(settings, true);
  settings.propagation ??= 0.01;
  const { propagation, load, stations, arrivalRate } = settings;
  if (load !== undefined) {
    const finite = (["stations", "arrivalRate", "retryDelay", "queue"] as const).find((name) => name in settings);
    if (finite) refuse(finite, `load is for an infinite population and ${finite} for a finite one; keep one of them`);
    if (load * propagation > 1000) refuse("load", "load times propagation may be at most 1000; lower one of them");
    return { kind: "csma", channel, propagation, load };
  }
  if (stations === undefined) refuse("load", "this key is required; or give stations and arrivalRate");
  if (arrivalRate === undefined) refuse("arrivalRate", "stations need this key: new packets per packet time at each");
  settings.retryDelay ??= 10;
  settings.queue ??= 50;
  const { retryDelay, queue } = settings;
  checkQueueSpace(stations, queue);
  if (stations / retryDelay > MAX_ATTEMPTS_PER_PERIOD) {
    refuse("retryDelay", `stations over retryDelay may be at most ${MAX_ATTEMPTS_PER_PERIOD}; raise retryDelay`);
  }
  return { kind: "finite-csma", channel, propagation, stations, arrivalRate, retryDelay, queue };
}

function resolveSpectrum(settings: SettingsOf<"spectrum-sharing">): Scenario {
  const { signal, interferer } = resolveLinks(settings);
  settings.peakLimit ??= 1;
  settings.averageLimit ??= 1;
  settings.rate ??= 1;
  const { peakLimit, averageLimit, rate } = settings;
  return { kind: "spectrum-sharing", secondary: signal, toPrimary: interferer, peakLimit, averageLimit, rate };
}

const RESOLVERS: Readonly<Record<Kind, (settings: Record<string, Value>) => Scenario>> = {
  distribution: resolveDistribution,
  outage: resolveOutage,
  csma: resolveCsma,
  dcf: resolveDcf,
  "spectrum-sharing": resolveSpectrum,
};
