import type { Channel } from "../../../model/channel/channel.js";
import type { DcfScenario, StationGroup } from "../../../model/dcf/scenario.js";
import { sameLaw } from "../../../model/expression/variable.js";
import { Capture, type Overlaps } from "../capture.js";
import { type Sender, UnlikePowers } from "../unlike-powers.js";
import { Topology } from "./topology.js";

/** What becomes of the frames of each group at their addressee. */
export interface Reception {
  /** The chance that a frame on its own beats the noise. */
  clear(group: number): number;
  /** The chance that a frame is received against n ≥ 1 others, which come from the groups in these proportions. */
  against(group: number, proportions: readonly number[], way?: number): (n: number) => number;
  /** Σ weight(n)·chance(n) over n ≥ 1, without the terms that are negligible beside `base`. */
  average(overlaps: Overlaps, chance: (n: number) => number, base: number): number;
}

export function withoutCapture(reception: Reception): Reception {
  return { ...reception, against: () => () => 0, average: () => 0 };
}

/** The mean power of a group's frames at a receiver, in the units in which the noise is 1/`snr`. */
export function pathGainAt(
  scenario: DcfScenario,
  receiver: number | null,
  { distance }: StationGroup,
  index: number,
): number {
  if (!scenario.radio) return distance ** -scenario.channel.pathLossExponent;
  return new Topology(scenario).power(receiver as number, index);
}

export function receptionOf(scenario: DcfScenario, groups: readonly StationGroup[]): Reception {
  const channel = scenario.radio ? { ...scenario.channel, snr: 1 } : scenario.channel;
  const sendersAt = (to: number | null): Sender[] =>
    groups.map((group, index) => ({ fading: group.fading, pathGain: pathGainAt(scenario, to, group, index) }));
  // Without positions, every receiver gets the same powers.
  if (!scenario.radio) return atOneReceiver(channel, sendersAt(null));
  const receivers = groups.map(({ to }) => atOneReceiver(channel, sendersAt(to)));
  return {
    clear: (group) => receivers[group].clear(group),
    against: (group, proportions) => receivers[group].against(group, proportions),
    average: receivers[0].average,
  };
}

function atOneReceiver(channel: Channel, senders: readonly Sender[]): Reception {
  const capture = new Capture(channel, "corrected");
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
