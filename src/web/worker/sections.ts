import { letNameOf } from "../../model/experiment/let.js";
import { isShownInDecibels, keyTitle } from "../../report/wording/labels.js";
import type { Study } from "../../run/study.js";

const NAMES = "Your own numbers";
const GROUPS = "Groups";
/** For a key that no heading lists. */
const OTHERS = "Other settings";

/** The headings in their order, each with its keys in theirs. A choice comes before the keys that depend on it. */
const SECTIONS = Object.entries({
  [NAMES]: "let",
  "Random variable": "variable at",
  "Physical layer": `phy dataRate mcs bandwidth streams guardInterval aggregation rateControl reception
    slot sifs eifs preamble headerBytes ackRate controlRate`,
  [GROUPS]: "groups",
  "Fading and reception": `fading gain interferer interferers modulation snr snrPer meanSir threshold thresholdMode
    capture addition errorRate coherenceTime peakLimit averageLimit rate`,
  "Stations and traffic": "stations load arrivalRate traffic payloadBytes queue",
  "Access to the medium": `protocol persistence slotted access backoff window stages aifsn propagation retryDelay
    maxAttempts maxDataAttempts mac counting afterCollision`,
  "Distance and power": `placement distances pathLossExponent hidden txPower referenceLoss noise senseThreshold
    energyThreshold`,
  "Simulation and formulas": "samples precision maxSamples seed confidence method engine model fairnessWindow",
}).flatMap(([section, keys]) => keys.split(/\s+/).map((key) => ({ section, key })));

/** Where the title of an axis would not do for a newcomer. */
const LABELS: Readonly<Record<string, string>> = {
  access: "Handshake",
  afterCollision: "Wait after a collision",
  aifsn: "Slots before counting (AIFSN)",
  backoff: "Backoff rule",
  confidence: "Confidence level",
  counting: "Countdown rule",
  distances: "Distance of station",
  eifs: "Wait after an error, EIFS (µs)",
  mac: "Timing rules",
  maxSamples: "Most samples",
  mcs: "Modulation and code (MCS)",
  method: "Sampling method",
  model: "Formulas",
  placement: "Placement of senders",
  precision: "Relative precision",
  samples: "Samples per point",
  sifs: "Short gap, SIFS (µs)",
  thresholdMode: "Kind of threshold",
  traffic: "Arrival pattern",
  variable: "Law",
};

export interface Place {
  readonly section: string;
  /** Rows are shown in this order. */
  readonly rank: number;
  readonly label: string;
  /** The group whose key it is. */
  readonly owner?: string;
}

/** Where a key such as `window`, `let.k` or `groups.far.window` is shown, and under which label. */
export function placeOf(name: string, study: Study): Place {
  const [head, member, ...inner] = name.split(".");
  const rank = SECTIONS.findIndex(({ key }) => key === head);
  const section = SECTIONS[rank]?.section ?? OTHERS;
  if (section === GROUPS && member) {
    return { section: `Group ${member}`, rank, label: labelOf(inner.join("."), name, study), owner: member };
  }
  return { section, rank: rank < 0 ? SECTIONS.length : rank, label: letNameOf(name) ?? labelOf(name, name, study) };
}

function labelOf(key: string, name: string, { described }: Study): string {
  const title = keyTitle(name, described).replace(/^.*: /, "");
  const label = LABELS[key] ?? (isShownInDecibels(name) ? title.replace(" (dB)", "") : title);
  return label.length > 1 ? label[0].toUpperCase() + label.slice(1) : label;
}
