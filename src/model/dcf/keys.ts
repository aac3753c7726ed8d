import { MAX_WINDOW } from "../backoff/language.js";
import { backoffRule } from "../backoff/reader.js";
import { ENGINE_KEY, FRESH_FADES, MAX_STATIONS, NETWORK_KEYS, POISSON_ARRIVALS } from "../channel/network.js";
import { COMMON_KEYS, key } from "../experiment/key.js";
import { BLOCK_ACK_WINDOW } from "../phy/mcs.js";
import { PHYS, type PhyName } from "../phy/presets.js";
import { DIFS_SLOTS } from "../phy/timing.js";
import { delay, duration, microseconds } from "../values/durations.js";
import { roundOff } from "../values/quantity.js";
import { choice, fraction, integer, listOf, oneOf, orWord, real, same } from "../values/readers.js";
import { groupList, groupName, namePairs } from "./group-readers.js";
import { RADIO_KEYS } from "./radio.js";

/** In deliveries, all of which each replication must first warm up for. */
export const MAX_FAIRNESS_WINDOW = 100_000;

const rate = real({ min: 0.001, max: 1e5 }, { "mb/s": same, mbps: same, "mbit/s": same });
const distance = real({ min: 1e-6, max: 1e6 });
const attempts = orWord("unlimited", integer(1, 1e6));
const arrivals = orWord("none", orWord("saturated", real({ min: 1e-3, max: 1e9 })));
const coordinate = real({ min: -1e6, max: 1e6 }, { m: same });
const BYTES = { bytes: same, b: same };
const SINGLE_USER = "Each access carries one PPDU to one user: there is no OFDMA, MU-MIMO, TXOP or LDPC.";
const ALL_IN_EARSHOT = "All stations hear each other, so none is hidden.";

const OWN_FORMAT_KEYS = {
  mcs: key(integer(0, 31), "802.11n, ac, ax: the modulation and code of one stream. Default 0.", {
    label: { name: "MCS" },
  }),
  streams: key(integer(1, 4), "802.11n, ac, ax: spatial streams. Default 1.", {
    label: { name: "Spatial streams" },
    assumes: {
      absent: "",
      1: "",
      other: "Each stream has the whole SNR and the same fade: antennas bring neither gain nor loss.",
    },
    unremarkable: 1,
  }),
  guardInterval: key(
    integer(400, 3200, { ns: same, us: (value) => roundOff(1000 * value) }),
    "802.11n, ac, ax: the guard interval, in ns. Default 800.",
    {
      label: { name: "Guard interval", unit: "ns" },
      unremarkable: 800,
    },
  ),
  aggregation: key(integer(1, BLOCK_ACK_WINDOW), "802.11n, ac, ax: the most frames in an A-MPDU. Default 1.", {
    label: { name: "Aggregation", unit: "frames" },
    assumes: {
      absent: "",
      1: "",
      other: "An A-MPDU takes the frames that are queued and fit, and any block ACK makes its attempt a success.",
    },
    unremarkable: 1,
  }),
};

/** Only 802.11n, ac and ax have them. A network has one channel, so a group has no bandwidth of its own. */
export const FORMAT_KEYS = {
  ...OWN_FORMAT_KEYS,
  bandwidth: key(integer(20, 160, { mhz: same }), "802.11n, ac, ax: the channel's width, in MHz. Default 20.", {
    label: { name: "Bandwidth", unit: "MHz" },
  }),
};

/** What may differ from one group to the next. A group takes what it leaves out from the top level. */
export const STATION_KEYS = {
  payloadBytes: key(integer(1, 65_535, BYTES), "The payload of a frame.", {
    label: { name: "Payload", unit: "bytes" },
  }),
  dataRate: key(rate, "The data rate in Mb/s.", { label: { name: "Data rate", unit: "Mb/s" } }),
  rateControl: key(choice("constant", "arf", "aarf", "ideal"), "How a station picks its rate. Default constant.", {
    label: { name: "Rate control" },
    assumes: {
      arf: "ARF starts at the lowest rate, and steps up after 10 successes and down after two failures, whatever caused them.",
      aarf: "AARF is ARF that waits twice as long to step up again after a failed probe.",
      ideal:
        "A station knows the SNR that its data frame will meet, but not the interference, and takes the best rate for it.",
    },
    unremarkable: "constant",
  }),
  window: key(integer(1, MAX_WINDOW), "W: the first backoff is uniform on 0..W-1.", {
    label: { name: "Initial window", symbol: "W" },
    headings: ["W"],
  }),
  stages: key(integer(0, 20), "The largest window is window * 2^stages.", { label: { name: "Backoff stages" } }),
  backoff: key(backoffRule, "How the window and the counter follow from each attempt. Default beb.", {
    label: { name: "Backoff" },
    unremarkable: "beb",
  }),
  aifsn: key(
    integer(1, 255),
    "A station waits SIFS and this many slots before it counts down. Default 2, and 3 from 802.11n on.",
    {
      label: { name: "AIFSN" },
      unremarkable: DIFS_SLOTS,
    },
  ),
  arrivalRate: key(arrivals, "Frames per second at each station. A group with none only receives.", {
    label: { name: "Arrival rate per station", symbol: "λ", unit: "frames/s" },
    headings: ["λ", "lambda"],
    assumes: { none: "", saturated: "Every station always has a frame to send.", other: POISSON_ARRIVALS },
  }),
  traffic: key(choice("poisson", "periodic"), "periodic: frames arrive at equal intervals.", {
    label: { name: "Traffic" },
    unremarkable: "poisson",
  }),
};

const RETRY_KEYS = {
  maxAttempts: key(attempts, "Attempts of a frame before it is dropped.", { label: { name: "Attempts per frame" } }),
  maxDataAttempts: key(attempts, "The long retry limit: tries of a data frame after RTS/CTS.", {
    label: { name: "Data attempts per frame" },
    unremarkable: "unlimited",
  }),
  access: key(choice("basic", "rts-cts"), "Whether an RTS/CTS handshake precedes the data.", {
    label: { name: "Access" },
    assumes: { "rts-cts": "An RTS/CTS handshake precedes each data frame." },
  }),
};

const ERROR_RATE = key(fraction(0, 1), "The chance that noise destroys a data frame. Default 0.", {
  label: { name: "Frame error rate", symbol: "Pₑ" },
  assumes: { 0: "", other: "Noise destroys data frames independently of each other, at the error rate." },
  unremarkable: 0,
});

export const GROUP_KEYS = {
  stations: NETWORK_KEYS.stations,
  ...STATION_KEYS,
  ...OWN_FORMAT_KEYS,
  queue: NETWORK_KEYS.queue,
  fading: NETWORK_KEYS.fading,
  distance: key(distance, "The group's distance from the receiver. Default 1.", { label: { name: "Distance" } }),
  ...RETRY_KEYS,
  errorRate: ERROR_RATE,
  to: key(groupName, "The group that receives its frames, each station in turn.", { label: { name: "Receiver" } }),
  position: key(listOf(coordinate, 2), "[x, y] in metres, for all groups or none.", { label: { name: "Position" } }),
  x: key(coordinate, "Replaces the first number of position.", { label: { name: "x", unit: "m" } }),
  y: key(coordinate, "Replaces the second number of position.", { label: { name: "y", unit: "m" } }),
  txPower: RADIO_KEYS.txPower,
};

/** Each replaces one number of the preset. */
export const TABLE_KEYS = {
  slot: key(microseconds(1, 1e5), "The slot time, in µs.", { label: { name: "Slot time", unit: "µs" } }),
  sifs: key(microseconds(1, 1e5), "The short interframe space, in µs.", { label: { name: "SIFS", unit: "µs" } }),
  preamble: key(microseconds(0, 1e5), "The preamble and PHY header, in µs. From 802.11n on, of data frames only.", {
    label: { name: "Preamble", unit: "µs" },
  }),
  headerBytes: key(integer(0, 65_535, BYTES), "What a data frame carries beside its payload.", {
    label: { name: "Header", unit: "bytes" },
  }),
  ackRate: key(rate, "The rate of an ACK, in Mb/s.", { label: { name: "ACK rate", unit: "Mb/s" } }),
  controlRate: key(rate, "The rate of RTS and CTS, in Mb/s.", { label: { name: "RTS/CTS rate", unit: "Mb/s" } }),
};

export const DCF_KEYS = {
  ...COMMON_KEYS,
  ...NETWORK_KEYS,
  phy: key(oneOf(...(Object.keys(PHYS) as PhyName[])), "The timings and the defaults of the MAC.", {
    label: { name: "Physical layer" },
    assumes: { "802.11n": SINGLE_USER, "802.11ac": SINGLE_USER, "802.11ax": SINGLE_USER },
  }),
  mac: key(choice("standard", "slotted"), "The real timing rules, or the slots of the Markov models.", {
    assumes: {
      standard: "Timing follows the standard: counters freeze on a busy medium, and senders wait for an ACK timeout.",
      slotted: "Time is a chain of idle and busy slots, as in the Markov models, and counters drop in every slot.",
    },
  }),
  ...STATION_KEYS,
  ...FORMAT_KEYS,
  reception: key(choice("threshold", "coded"), "coded: a frame's chance follows from its rate, length and SINR.", {
    label: { name: "Reception" },
    unremarkable: "threshold",
  }),
  ...TABLE_KEYS,
  eifs: key(microseconds(1, 1e6), "The wait after a frame in error, in µs, where AIFS is DIFS.", {
    label: { name: "EIFS", unit: "µs" },
  }),
  counting: key(choice("dcf", "edca"), "edca: a counter also drops at the end of AIFS.", {
    label: { name: "Counting" },
    assumes: { edca: "A backoff counter drops at the end of AIFS too, as in EDCA." },
    unremarkable: "dcf",
  }),
  ...RETRY_KEYS,
  afterCollision: key(choice("difs", "eifs"), "What bystanders wait after a collision.", { unremarkable: "difs" }),
  errorRate: ERROR_RATE,
  propagation: key(delay, 'The propagation delay: "1 us", or "1%" of the payload time.', {
    label: { name: "Propagation delay", symbol: "τ" },
    assumes: {
      "0 us": "",
      other: "A sender's wait for its ACK or CTS is stretched by the round trip, which real devices must be set to do.",
    },
    unremarkable: "0 us",
  }),
  coherenceTime: key(orWord("none", duration("1 us", "1000 s")), 'How long a station keeps its fade, as in "20 ms".', {
    label: { name: "Coherence time" },
    assumes: {
      absent: FRESH_FADES,
      none: FRESH_FADES,
      other: "Each station keeps its fade for the coherence time, on a clock of its own, and then draws a new one.",
    },
    unremarkable: "none",
  }),
  distances: key(listOf(distance, MAX_STATIONS), "Each station's distance from the receiver.", {
    assumes: { other: "The stations stay at the given distances, and their power falls by the path-loss exponent." },
  }),
  groups: key(groupList(GROUP_KEYS), "Named groups of like stations. What one leaves out comes from the top level.", {
    label: { name: "Groups" },
    assumes: { other: "The stations of a group are alike, and a group's own settings replace those of the top level." },
  }),
  hidden: key(namePairs, "Pairs of groups that cannot hear each other.", {
    label: { name: "Hidden groups" },
    assumes: {
      absent: ALL_IN_EARSHOT,
      "": ALL_IN_EARSHOT,
      other: "Hidden groups neither sense nor disturb each other.",
    },
  }),
  ...RADIO_KEYS,
  fairnessWindow: key(
    integer(1, MAX_FAIRNESS_WINDOW),
    "k: shortTermFairness is over runs of k * stations deliveries.",
    {
      label: { name: "Fairness window", symbol: "k" },
    },
  ),
  engine: ENGINE_KEY,
};

export const FOREIGN_KEYS = {
  cwMin: "use window, the number of backoff values: window = CWmin + 1, so CWmin 31 is window: 32",
  cwMax: "use stages: CWmax + 1 = window * 2^stages, so CWmin 31 and CWmax 1023 are window: 32, stages: 5",
  retryLimit: "use maxAttempts, which counts all transmissions of a frame: 6 retries are maxAttempts: 7",
  channelWidth: "use bandwidth, in MHz",
  nss: "use streams, the number of spatial streams",
  txop: "bursts are not modelled; use aggregation, the most frames in an A-MPDU",
  difs: "use aifsn: DIFS is SIFS and aifsn slots, so it follows from sifs and slot",
  distance: "only a group has a distance; use distances, a list with one for each station",
  to: "only a group has a receiver of its own; write groups: [{name: phones, to: ap}, {name: ap, arrivalRate: none}]",
  position: "only a group has a position; write groups: [{name: ap, position: [0, 0]}, ...]",
};
