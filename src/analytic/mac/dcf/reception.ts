import type { Channel } from "../../../model/channel/channel.js";
import type { StationGroup } from "../../../model/dcf/scenario.js";
import { sameLaw } from "../../../model/expression/variable.js";
import type { Capture, Overlaps } from "../capture.js";
import { UnlikePowers } from "../unlike-powers.js";

/** What the receiver makes of the frames of each group. */
export interface Reception {
  /** The chance that a frame on its own beats the noise. */
  clear(group: number): number;
  /** The chance that a frame is received against n ≥ 1 others, which come from the groups in these proportions. */
  against(group: number, proportions: readonly number[]): (n: number) => number;
  /** Σ weight(n)·chance(n) over n ≥ 1, without the terms that are negligible beside `base`. */
  average(overlaps: Overlaps, chance: (n: number) => number, base: number): number;
}

export function withoutCapture(reception: Reception): Reception {
  return { ...reception, against: () => () => 0, average: () => 0 };
}

export function receptionOf(channel: Channel, groups: readonly StationGroup[], capture: Capture): Reception {
  const senders = groups.map(({ fading, distance }) => ({ fading, pathGain: distance ** -channel.pathLossExponent }));
  const captures = senders.map(({ fading, pathGain }) => capture.among(fading, pathGain));
  const [first] = senders;
  const alike = senders.every(({ fading, pathGain }) => pathGain === first.pathGain && sameLaw(fading, first.fading));
  const unlike = alike || channel.capture === "none" ? undefined : new UnlikePowers(channel, senders);
  return {
    clear: (group) => captures[group].survival(0),
    against: (group, proportions) =>
      unlike?.against(group, proportions) ?? ((n) => captures[0].anySurvives(n) / (n + 1)),
    average: (overlaps, chance, base) => capture.average(overlaps, chance, base),
  };
}
