import { MAX_STATIONS, NETWORK_KEYS, POISSON_ARRIVALS } from "../channel/network.js";
import { COMMON_KEYS, key } from "../experiment/key.js";
import { PHYS, type PhyName } from "../phy/presets.js";
import { choice, delay, fraction, integer, listOf, orWord, real, same } from "../values/readers.js";

export const MAX_WINDOW = 2 ** 20;

export const DCF_KEYS = {
  ...COMMON_KEYS,
  ...NETWORK_KEYS,
  phy: key(choice(...(Object.keys(PHYS) as PhyName[])), "The timings and the defaults of the MAC.", {
    label: { name: "Physical layer" },
  }),
  mac: key(choice("standard", "slotted"), "The real timing rules, or the slots of the Markov models.", {
    assumes: {
      standard: "Timing follows the standard: counters freeze on a busy medium, and senders wait for an ACK timeout.",
      slotted: "Time is a chain of idle and busy slots, as in the Markov models, and counters drop in every slot.",
    },
  }),
  payloadBytes: key(integer(1, 65_535, { bytes: same, b: same }), "The payload of a frame.", {
    label: { name: "Payload", unit: "bytes" },
  }),
  dataRate: key(real({ min: 1, max: 54 }, { "mb/s": same, mbps: same, "mbit/s": same }), "The data rate in Mb/s.", {
    label: { name: "Data rate", unit: "Mb/s" },
  }),
  window: key(integer(1, MAX_WINDOW), "W: the first backoff is uniform on 0..W-1.", {
    label: { name: "Initial window", symbol: "W" },
  }),
  stages: key(integer(0, 20), "The window doubles at most this many times.", { label: { name: "Backoff stages" } }),
  maxAttempts: key(orWord("unlimited", integer(1, 1e6)), "Transmissions of a frame before it is dropped.", {
    label: { name: "Attempts per frame" },
  }),
  access: key(choice("basic", "rts-cts"), "Whether an RTS/CTS handshake precedes the data.", {
    label: { name: "Access" },
    assumes: { "rts-cts": "An RTS/CTS handshake precedes each frame, so only RTS frames collide." },
  }),
  afterCollision: key(choice("difs", "eifs"), "What bystanders wait after a collision.", { unremarkable: "difs" }),
  arrivalRate: key(orWord("saturated", real({ min: 1e-3, max: 1e9 })), "Frames per second at each station.", {
    label: { name: "Arrival rate per station", symbol: "λ", unit: "frames/s" },
    assumes: { saturated: "Every station always has a frame to send.", other: POISSON_ARRIVALS },
  }),
  errorRate: key(fraction(0, 1), "The chance that noise destroys a data frame. Default 0.", {
    label: { name: "Frame error rate", symbol: "Pₑ" },
    assumes: { 0: "", other: "Noise destroys data frames independently of each other, at the error rate." },
    unremarkable: 0,
  }),
  propagation: key(delay, 'The propagation delay: "1 us", or "1%" of the payload time.', {
    label: { name: "Propagation delay", symbol: "τ" },
    unremarkable: "0 us",
  }),
  distances: key(listOf(real({ min: 1e-6, max: 1e6 }), MAX_STATIONS), "Each station's distance from the receiver.", {
    assumes: { other: "The stations stay at the given distances, and their power falls by the path-loss exponent." },
  }),
};

export const FOREIGN_KEYS = {
  cwMin: "use window, the number of backoff values: window = CWmin + 1, so CWmin 31 is window: 32",
  cwMax: "use stages: CWmax + 1 = window * 2^stages, so CWmin 31 and CWmax 1023 are window: 32, stages: 5",
  retryLimit: "use maxAttempts, which counts all transmissions of a frame: 6 retries are maxAttempts: 7",
};
