import fc from "fast-check";
import { TYPED_RULES } from "./backoff.js";

const pick = fc.constantFrom;
const RATES = { "802.11a": [6, 24, 54], "802.11b": [2, 11], "802.11g": [12, 54] };
const MOST_GROUPS = 6;

const senderAt = (rates: number[]) =>
  fc.record({
    stations: pick(1, 1, 2, 3),
    dataRate: pick(...rates),
    payloadBytes: pick(20, 200, 1000),
    window: pick(2, 8, 16, 32),
    stages: pick(0, 1, 3),
    backoff: fc.oneof(pick("beb"), pick(...Object.values(TYPED_RULES).map(({ texts }) => texts))),
    aifsn: pick(2, 2, 1, 3, 7),
    arrivalRate: pick("saturated", "saturated", "saturated", 100, 600),
    traffic: pick("poisson", "periodic"),
    queue: pick(1, 3),
    access: pick("basic", "rts-cts"),
    maxAttempts: pick(1, 3, 7, "unlimited"),
    maxDataAttempts: pick(1, 2, "unlimited"),
    errorRate: pick(0, 0, 0.2),
  });

const each = <T>(item: fc.Arbitrary<T>) => fc.array(item, { minLength: MOST_GROUPS, maxLength: MOST_GROUPS });

const macs = pick(...Object.keys(RATES)).chain((phy) =>
  fc.record({
    kind: fc.constant("dcf"),
    phy: fc.constant(phy),
    counting: pick("dcf", "dcf", "edca"),
    propagation: pick("0 us", "0 us", "1 us", "7 us"),
    eifs: pick(undefined, undefined, 150),
    afterCollision: pick("difs", "difs", "eifs"),
    groups: fc
      .array(senderAt(RATES[phy]), { minLength: 2, maxLength: MOST_GROUPS - 2 })
      .map((groups) => groups.map((group, i) => ({ name: `g${i}`, ...group }))),
  }),
);

/** Adds listeners, and gives each sender an addressee, which may be its own group. */
const addressedMacs = fc.tuple(macs, fc.nat(2), each(fc.nat(59))).map(([mac, listeners, choices]) => {
  const quiet = Array.from({ length: listeners }, (_, i) => ({ name: `l${i}`, stations: i + 1, arrivalRate: "none" }));
  const senders = mac.groups.map((group, i) => {
    const candidates = [...mac.groups, ...quiet].filter((other) => other !== group || group.stations > 1);
    return { ...group, to: candidates[choices[i] % candidates.length].name };
  });
  // The trace gives a frame's fade at its own addressee alone, which settles nothing where there are several.
  return { ...mac, groups: [...senders, ...quiet], fading: "none" };
});

const hiding = (networks) =>
  fc.tuple(networks, each(each(pick(false, false, false, true, true)))).map(([network, hides]) => ({
    ...network,
    hidden: network.groups.flatMap((a, i) =>
      network.groups.filter((_, j) => j < i && hides[i][j]).map((b) => [a.name, b.name]),
    ),
  }));

const merged = (...parts) => fc.tuple(...parts).map((all) => Object.assign({}, ...all));
const anyCapture = pick("strongest", "strongest", "first", "none");

// Below a threshold of 1, a draw decides between equal frames. So only frames that fade are given one.
const oneReceiver = merged(
  hiding(macs),
  fc.record({ capture: anyCapture, snr: pick(undefined, 30) }),
  fc.oneof(
    fc.record({ fading: pick("none"), threshold: pick(1.5, 4) }),
    fc.record({ fading: pick("rayleigh"), threshold: pick(0.5, 1.5, 4), coherenceTime: pick("none", "3 ms") }),
  ),
);

const hiddenPairs = merged(hiding(addressedMacs), fc.record({ capture: anyCapture, threshold: pick(1.5, 4) }));

/** With this path loss, a frame is sensed up to 51 m by default, and is busy by its energy up to 11 m. */
const places = fc
  .tuple(addressedMacs, pick(10, 25, 25, 40), each(fc.tuple(fc.nat(40), fc.nat(10))))
  .map(([network, spread, spots]) => ({
    ...network,
    pathLossExponent: 3,
    groups: network.groups.map((group, i) => ({
      ...group,
      position: spots[i].map((tenths) => (tenths * spread) / 10),
    })),
  }));

const positions = merged(
  places,
  fc.record({
    capture: pick("strongest", "strongest", "none"),
    threshold: pick(1.5, 4, 10),
    senseThreshold: pick(-82, -76, -70),
    energyThreshold: pick(-62, -62, -82),
    noise: pick(-94, -88),
  }),
);

const FORMATS = [
  { phy: "802.11n", bandwidth: 40, guardInterval: 400 },
  { phy: "802.11ac", bandwidth: 80, streams: 2 },
  { phy: "802.11ax" },
];

const ways = fc.record({
  rateControl: pick("constant", "constant", "arf", "aarf", "ideal"),
  mcs: pick(1, 4, 7),
  aggregation: pick(1, 4, 64),
  queue: pick(1, 3, 20),
});

/** Gives any of those networks a newer PHY, codes or rate control. */
const deployed = fc
  .tuple(fc.oneof(oneReceiver, hiddenPairs, positions), pick(null, ...FORMATS), pick(true, true, false), each(ways))
  .map(([network, format, coded, allWays]) => {
    const reception = coded && (format || network.phy !== "802.11b") ? "coded" : "threshold";
    const groups = network.groups.map((group, i) => {
      if (group.arrivalRate === "none") return group;
      const { rateControl, mcs, aggregation, queue } = allWays[i];
      const { dataRate, errorRate, arrivalRate, ...kept } = group;
      return {
        ...kept,
        rateControl,
        ...(format && { aggregation, queue }),
        ...(rateControl === "constant" && (format ? { mcs } : { dataRate })),
        arrivalRate: arrivalRate === 600 ? 3000 : arrivalRate,
        // The trace does not say which of the two took a frame, and bystanders see the difference.
        errorRate: reception === "coded" ? 0 : errorRate,
      };
    });
    // Nor does it say whether a frame lost the draw for the first place, or won it and was lost by its code.
    const capture = reception === "coded" && network.capture === "first" ? "strongest" : network.capture;
    return { ...network, ...format, reception, capture, groups };
  });

/** Experiments for the event engine: the three kinds that decide who hears whom, and each of them with rules 26 to 34. */
export const NETWORKS = { "one receiver": oneReceiver, "hidden pairs": hiddenPairs, positions, deployed };

/** A receiver that gets frames while the CTS of its neighbour holds its NAV, which random networks seldom have. */
const EXPOSED_RECEIVER = {
  kind: "dcf",
  phy: "802.11a",
  fading: "none",
  pathLossExponent: 3,
  stations: 1,
  groups: [
    { name: "west", position: [0, 0], to: "left", access: "rts-cts" },
    { name: "left", position: [40, 0], arrivalRate: "none" },
    { name: "right", position: [80, 0], arrivalRate: "none" },
    { name: "east", position: [120, 0], to: "right", payloadBytes: 20, arrivalRate: 1000 },
  ],
};

const CODED = {
  kind: "dcf",
  phy: "802.11a",
  reception: "coded",
  fading: "none",
  threshold: 1,
  stations: 1,
  payloadBytes: 20,
};
const listener = (name: string, place = {}) => ({ name, arrivalRate: "none", ...place });

/** A link whose receiver has a faint interferer at this distance for most of the time. */
const disturbed = (metres: number, own: object) => ({
  ...CODED,
  pathLossExponent: 3,
  senseThreshold: -80,
  stages: 0,
  groups: [
    { name: "a", position: [0, 0], to: "rx", ...own },
    listener("rx", { position: [40, 0] }),
    { name: "b", position: [40 + metres, 0], to: "nobody", payloadBytes: 300, maxAttempts: "unlimited" },
    listener("nobody", { position: [1e4, 0] }),
  ],
});

/** When both start together, the longer frame covers the block ACK for the other. */
const LOST_BLOCK_ACKS = {
  kind: "dcf",
  phy: "802.11n",
  fading: "none",
  stations: 1,
  window: 2,
  stages: 1,
  errorRate: 0.4,
  groups: [
    { name: "a", to: "left", aggregation: 4, payloadBytes: 20 },
    { name: "b", to: "right" },
    listener("left"),
    listener("right"),
  ],
  hidden: [
    ["a", "right"],
    ["b", "left"],
    ["left", "right"],
  ],
};

/** Networks in which the seldom cases are common, each with the number of events that it needs. */
export const SPECIAL_NETWORKS: [object, number][] = [
  [EXPOSED_RECEIVER, 500],
  [LOST_BLOCK_ACKS, 600],
  // The preamble is about as long as the bits, whose code is at its edge.
  [{ ...CODED, snr: "20.8 dB", dataRate: 54 }, 1000],
  [{ ...CODED, snr: "2.5 dB", dataRate: 6, access: "rts-cts" }, 600],
  // Interference that the code just bears covers a part of a frame, of an RTS, or of an aggregate.
  [disturbed(66, { dataRate: 12, payloadBytes: 1000 }), 1000],
  [disturbed(48.5, { dataRate: 6, access: "rts-cts" }), 800],
  [{ ...disturbed(65, { aggregation: 8, payloadBytes: 200 }), phy: "802.11n", mcs: 1 }, 300],
  // Losses hold the window back.
  [{ ...CODED, phy: "802.11ac", snr: "22.4 dB", mcs: 7, aggregation: 64 }, 200],
  [{ ...CODED, fading: "rayleigh", snr: "18 dB", rateControl: "arf" }, 1500],
  [{ ...CODED, snr: "4 dB", rateControl: "arf" }, 400],
  [{ ...CODED, snr: "4 dB", rateControl: "aarf" }, 1000],
  [{ ...CODED, fading: "rayleigh", snr: "20 dB", rateControl: "ideal", access: "rts-cts", coherenceTime: "1 ms" }, 600],
];
