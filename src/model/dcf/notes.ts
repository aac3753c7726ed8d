import { DEFAULT_THRESHOLD } from "../channel/channel.js";
import { logBitSuccess } from "../phy/codes.js";
import { brief, fromDecibels, toDecibels } from "../values/quantity.js";
import { meanPowerAt, rangeNotes, whyOutOfRange } from "./radio.js";
import { type DcfScenario, groupsOf, type StationGroup } from "./scenario.js";

/** The largest MSDU of IEEE 802.11. */
const MAX_MSDU_BYTES = 2304;
/** A rate does not work where a smaller share of its frames is decoded. */
const WORKS = 0.5;

/** Of a group's frames at their receiver, before fading. With `distances`, that of the farthest station. Null without noise. */
function snrOf(scenario: DcfScenario, sender: number): number | null {
  const { radio, channel, distances } = scenario;
  const { to, distance } = groupsOf(scenario)[sender];
  if (radio) return fromDecibels(meanPowerAt(scenario, to as number, sender) - radio.noise);
  return channel.snr && channel.snr / Math.max(...(distances ?? [distance])) ** channel.pathLossExponent;
}

/** The default threshold suits only the slowest rates, and lets a fast one pass where no receiver could decode it. */
function rateNote(scenario: DcfScenario, { name, modes }: StationGroup, sender: number): string[] {
  const { dataRate, code, timings } = modes[modes.length - 1];
  const snr = snrOf(scenario, sender);
  if (!code || snr === null || whyOutOfRange(scenario, sender)) return [];
  const bits = dataRate * (timings[0].data - timings[0].dataPreamble);
  if (Math.exp(bits * logBitSuccess(code, snr)) >= WORKS) return [];
  const whose = scenario.groups ? ` of ${name}` : "";
  return [
    `at an SNR of ${brief(toDecibels(snr), 3)} dB a real receiver loses most frames${whose} at ${brief(dataRate, 4)} Mb/s, but here one threshold serves every rate; add reception: coded`,
  ];
}

function overrideNote({ name, rateControl }: StationGroup): string {
  return `${name} has a rate of its own, but ${rateControl} picks another; to keep it, give the group rateControl: constant`;
}

/** Warnings about a network that is allowed but may not be what was meant. */
export function dcfNotes(scenario: DcfScenario): string[] {
  const groups = groupsOf(scenario);
  const tooLong = groups.some(({ timing, dataRate }) => Math.round((timing.payload * dataRate) / 8) > MAX_MSDU_BYTES);
  const oneFrame = "802.11 allows a payload of at most 2,304 bytes without aggregation; this one is sent as one frame";
  const blindToRate = !scenario.coded && scenario.channel.threshold === DEFAULT_THRESHOLD;
  return [
    ...(tooLong ? [oneFrame] : []),
    ...rangeNotes(scenario),
    ...groups.filter(({ rateOverridden }) => rateOverridden).map(overrideNote),
    ...(blindToRate ? groups.flatMap((group, sender) => rateNote(scenario, group, sender)) : []),
  ];
}
