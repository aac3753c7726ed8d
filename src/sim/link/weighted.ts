import { drawCount } from "../../model/expression/variable.js";
import type { LinkScenario } from "../../model/kinds/link.js";
import type { RareEvent } from "../importance/cross-entropy.js";
import { Leaves } from "../importance/leaves.js";
import { type Plan, WeightSums } from "../importance/plan.js";
import type { Streams } from "../random/stream.js";
import { Draws, normal } from "../random/variates.js";
import { amplitudeAt, bitsSetIn, modemFor, outageGain } from "./transmission.js";

const DEEP_FADE = { direction: -1, copies: 1 };

/** An event whose distance is the gain times `factor`. */
function fadeEvent({ gain }: LinkScenario, shape: RareEvent["shape"], factor: number): RareEvent {
  return {
    shape,
    draws: drawCount(gain),
    distance(leaves) {
      const draw = leaves.value(gain, DEEP_FADE);
      return () => factor * draw();
    },
  };
}

export function outageEvent(scenario: LinkScenario): RareEvent {
  return fadeEvent(scenario, "below-one", 1 / outageGain(scenario));
}

export function errorEvent(scenario: LinkScenario): RareEvent {
  return fadeEvent(scenario, "fading", scenario.snr * modemFor(scenario.modulation).decay);
}

/** Sends symbols through tilted fades and biased noise. Each error counts by its likelihood ratio, in the plan's unit. */
export function weighErrors(
  scenario: LinkScenario,
  streams: Streams,
  symbols: number,
  plan: Plan,
): [WeightSums, WeightSums] {
  const modem = modemFor(scenario.modulation);
  const leaves = new Leaves(streams, plan.mixtures, false);
  const [gain, normals, data] = [leaves.value(scenario.gain, DEEP_FADE), new Draws(normal(streams)), streams()];
  const pick = (count: number): number => data.below(count);
  const noise = { parts: new Float64Array(4), logRatio: 0 };
  const [ofSymbols, ofBits, logUnit] = [new WeightSums(), new WeightSums(), Math.log(plan.unit)];
  for (let sent = 0; sent < symbols; sent++) {
    leaves.logRatio = 0;
    const [symbol, amplitude] = [pick(1 << modem.bits), amplitudeAt(scenario.snr * gain())];
    modem.bias(symbol, amplitude, normals, pick, noise);
    const wrongBits = bitsSetIn(modem.errors(symbol, amplitude, noise.parts, 0));
    if (wrongBits === 0) continue;
    const weight = Math.exp(leaves.logRatio + noise.logRatio - logUnit);
    ofSymbols.add(weight);
    ofBits.add((weight * wrongBits) / modem.bits);
  }
  return [ofSymbols, ofBits];
}
