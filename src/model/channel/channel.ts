import { Problems, refuse } from "../errors.js";
import type { SettingsOf } from "../experiment/key.js";
import { parseExpression } from "../expression/parse.js";
import {
  asPhasor,
  drawCount,
  hasClosedMoment,
  momentLimits,
  sameLaw,
  type Variable,
  variableIdentity,
} from "../expression/variable.js";
import type { Identity } from "../identity.js";
import { unlessDefault } from "../identity.js";
import { fromDecibels } from "../values/quantity.js";
import type { CAPTURE_KEY, CHANNEL_KEYS, LINK_KEYS } from "./keys.js";

/** How the receiver decides between overlapping packets. */
export interface Channel {
  readonly signal: Variable;
  readonly interferer: Variable;
  readonly threshold: number;
  readonly normalized: boolean;
  readonly meanSir: number | null;
  /** The wanted packet's SNR is this times its power gain, fading and path together. Null when there is no noise. */
  readonly snr: number | null;
  readonly coherent: boolean;
  /** Whether each packet comes from a fresh random distance. */
  readonly cell: boolean;
  readonly pathLossExponent: number;
  readonly capture: "strongest" | "first" | "none";
}

export const DEFAULT_THRESHOLD = fromDecibels(6);

type ChannelSettings = SettingsOf<typeof CHANNEL_KEYS & { capture: typeof CAPTURE_KEY }>;

export function channelIdentity(channel: Channel): Identity {
  const { threshold, normalized, meanSir, coherent, cell, pathLossExponent, capture } = channel;
  const [signal, interferer] = [channel.signal, channel.interferer].map(variableIdentity);
  const snr = unlessDefault(channel.snr, null);
  return { signal, interferer, threshold, normalized, meanSir, coherent, cell, pathLossExponent, capture, snr };
}

export function drawsPerPacket({ signal, interferer, cell }: Channel): number {
  return Math.max(drawCount(signal), drawCount(interferer)) + (cell ? 1 : 0);
}

/** Fills in the two laws that every link experiment has. */
export function resolveLinks(settings: SettingsOf<typeof LINK_KEYS>): { signal: Variable; interferer: Variable } {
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
  settings.threshold ??= DEFAULT_THRESHOLD;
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
  if (settings.snr !== undefined && settings.thresholdMode === "normalized") {
    refuse("snr", "a normalized threshold is relative to the interference alone; use thresholdMode: absolute");
  }
  if (needsMeans) {
    // The mean powers of one law cancel, and need not be known.
    const mustBeKnown = !sameLaw(signal, interferer);
    checkMeanPower("fading", signal, needsMeans, mustBeKnown);
    checkMeanPower("interferer", interferer, needsMeans, mustBeKnown);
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
    snr: settings.snr ?? null,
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

function checkMeanPower(key: string, envelope: Variable, user: string, mustBeKnown: boolean): void {
  const hint = "use an absolute threshold, and set the levels with omega";
  if (momentLimits(envelope).upper <= 2) refuse(key, `${user} needs a mean power, and this one is infinite; ${hint}`);
  if (mustBeKnown && !hasClosedMoment(envelope, 2)) {
    refuse(
      key,
      `${user} needs a mean power, which has no closed form when a sum divides, or with max, min, best, correlated envelopes or a name used twice; ${hint}`,
    );
  }
}
