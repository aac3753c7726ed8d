import type { Channel } from "../../../model/channel/channel.js";
import { meanPowerAt, reaches, senses } from "../../../model/dcf/radio.js";
import { type DcfScenario, groupsOf, hasOneReceiver, nodeGroupsOf } from "../../../model/dcf/scenario.js";
import { fromDecibels } from "../../../model/values/quantity.js";

/** How the nodes of one group hear all groups. With positions, powers are in milliwatts. */
export interface Hearing {
  /** The mean power of each group, or 0 if it is not heard at all. */
  readonly powers: readonly number[];
  /** Whether each is strong enough to be locked on to. */
  readonly detectable: readonly boolean[];
  readonly noise: number;
  readonly threshold: number;
  readonly energyThreshold: number;
}

/** Where all powers are 1, these make any overlap fatal, and any frame a busy medium (rules 5 and 14). */
const EQUAL_POWERS = { noise: 0, threshold: 1, energyThreshold: 1 };

/** Groups are numbered as in `nodeGroupsOf`. The one receiver comes after them, and has nobody beside it to hear. */
export function hearingOf(scenario: DcfScenario, hearer: number): Hearing {
  const { radio, channel } = scenario;
  const named = nodeGroupsOf(scenario);
  const detectable = named.map((_, sender) => senses(scenario, hearer, sender));
  if (hasOneReceiver(scenario)) detectable.push(hearer < named.length);
  if (!radio) return { powers: detectable.map(Number), detectable, ...EQUAL_POWERS };
  const powerOf = (sender: number): number => fromDecibels(meanPowerAt(scenario, hearer, sender));
  return {
    powers: named.map((_, sender) => (reaches(scenario, hearer, sender) ? powerOf(sender) : 0)),
    detectable,
    noise: fromDecibels(radio.noise),
    threshold: channel.threshold,
    energyThreshold: fromDecibels(radio.energyThreshold),
  };
}

/** Whether the rule of the channel is just the test on mean powers, so that a request needs no fades drawn. */
export function meanPowersSuffice(scenario: DcfScenario): boolean {
  const { channel, radio, timing } = scenario;
  // A late echo of a node's own frame counts among the mean powers, but never harms a request (rule 14).
  if (timing.propagation > 0 && !hasOneReceiver(scenario)) return false;
  if (!radio) return channel.capture === "none" && channel.snr === null;
  if (scenario.coded) return false;
  const laws = [channel.signal, channel.interferer, ...groupsOf(scenario).map(({ fading }) => fading)];
  return laws.every(({ type }) => type === "none") && channel.capture === "strongest" && channel.threshold >= 1;
}

/** The rule that a request meets at its addressee. With positions, `snr` is that of one milliwatt. */
export function channelAtAddressee({ channel, radio }: DcfScenario): Channel {
  return radio ? { ...channel, snr: fromDecibels(-radio.noise) } : channel;
}
