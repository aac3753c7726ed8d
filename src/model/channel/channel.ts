import { Problems, refuse } from "../errors.js";
import type { SettingsOf } from "../experiment/keys.js";
import { parseExpression } from "../expression/parse.js";
import { asPhasor, contains, isAddition, momentLimits, sameLaw, type Variable } from "../expression/variable.js";
import type { Channel } from "../scenario.js";
import { fromDecibels } from "../values/quantity.js";

type ChannelSettings = Omit<SettingsOf<"csma">, "propagation" | "arrivalRate">;

/** Fills in the two laws that every link experiment has. */
export function resolveLinks(settings: SettingsOf<"spectrum-sharing">): { signal: Variable; interferer: Variable } {
  const problems = new Problems();
  settings.fading ??= "rayleigh";
  const signal = problems.attempt(["fading"], () => parseExpression(settings.fading));
  const own = settings.interferer !== undefined;
  const interferer = own ? problems.attempt(["interferer"], () => parseExpression(settings.interferer)) : signal;
  problems.throwIfAny();
  settings.interferer ??= settings.fading;
  return { signal, interferer } as { signal: Variable; interferer: Variable };
}

/** Fills in the channel's defaults and refuses combinations that make no sense. */
export function resolveChannel(settings: ChannelSettings, hasCapture: boolean): Channel {
  const { signal, interferer } = resolveLinks(settings);
  settings.threshold ??= fromDecibels(6);
  settings.thresholdMode ??= "absolute";
  settings.addition ??= "incoherent";
  settings.placement ??= "equal";
  settings.pathLossExponent ??= 4;
  settings.model ??= "corrected";

  const needsMeans = keyThatNeedsMeans(settings);
  const singlesOut = needsMeans ?? (sameLaw(signal, interferer) ? undefined : "an interferer unlike fading");
  if (hasCapture) settings.capture ??= singlesOut ? "first" : "strongest";
  if (singlesOut && settings.capture === "strongest") {
    refuse("capture", `${singlesOut} singles out one packet, but strongest treats all alike; use capture: first`);
  }
  if (needsMeans && settings.placement === "cell") {
    refuse("placement", `${needsMeans} needs a mean power, which is infinite in a cell; use placement: equal`);
  }
  if (needsMeans) {
    checkMeanPower("fading", signal, needsMeans);
    checkMeanPower("interferer", interferer, needsMeans);
  }
  if (settings.addition === "coherent" && !asPhasor(interferer)) {
    refuse("addition", "coherent addition needs rayleigh, hoyt or rice interferers, since only they have a phase");
  }
  return {
    signal,
    interferer,
    threshold: settings.threshold,
    normalized: settings.thresholdMode === "normalized",
    meanSir: settings.meanSir ?? null,
    coherent: settings.addition === "coherent",
    cell: settings.placement === "cell",
    pathLossExponent: settings.pathLossExponent,
    capture: settings.capture ?? "first",
  };
}

export function keyThatNeedsMeans(settings: ChannelSettings): string | undefined {
  if (settings.thresholdMode === "normalized") return "thresholdMode: normalized";
  return settings.meanSir === undefined ? undefined : "meanSir";
}

function checkMeanPower(key: string, envelope: Variable, user: string): void {
  const cure = "use an absolute threshold, and set the levels with omega";
  if (momentLimits(envelope).upper <= 2) refuse(key, `${user} needs a mean power, and this one is infinite; ${cure}`);
  if (contains(envelope, (node) => node.type === "ratio" && contains(node.right, isAddition))) {
    refuse(key, `${user} needs a mean power, which has no closed form when a sum divides; ${cure}`);
  }
}
