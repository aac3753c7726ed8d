/**
 * Experiments with an exact formula, for measuring how often the intervals hold the truth. `quick` ones also run in
 * the tests. Those with `fewEvents` expect fewer than 100 of some event, so their intervals may cover more than 97%.
 */
const csmaCa = { kind: "dcf", mac: "slotted", stages: 0, maxAttempts: "unlimited" };
const coded = { kind: "dcf", phy: "802.11a", stations: 1, reception: "coded", fading: "rayleigh", snr: "20 dB" };
const csma = { kind: "csma", load: 10, propagation: 0.1, fading: "rice(kappa=3)" };
const sharing = { kind: "spectrum-sharing", fading: "nakagami(m=5)" };
const plain = { kind: "outage", method: "plain" };
const importance = { kind: "outage", method: "importance", fading: "kappa-mu(kappa=2, mu=1.5)", threshold: 1e-6 };
const rareLink = { kind: "link", method: "importance", metrics: ["outage"], snr: 1e4, samples: 5000 };

export const CASES = [
  {
    name: "distribution, median",
    quick: true,
    kind: "distribution",
    variable: "rayleigh / rayleigh",
    at: 1,
    samples: 2000,
  },
  { name: "outage, 30 trials", fewEvents: true, quick: true, kind: "outage", threshold: 0.5, samples: 30 },
  { name: "outage, 1e5 trials", kind: "outage", fading: "eta-mu(eta=0.3, mu=1)", interferers: 3, samples: 1e5 },
  { name: "outage near 0, 2 events", fewEvents: true, ...plain, threshold: 1e-4, samples: 2e4 },
  { name: "outage near 0, 100 events", quick: true, ...plain, threshold: 5e-3, samples: 2e4 },
  { name: "outage near 1, 10 events", fewEvents: true, kind: "outage", threshold: 2000, samples: 2e4 },
  { name: "outage, precision 30%", fewEvents: true, ...plain, threshold: 1e-3, precision: 0.3 },
  { name: "outage, precision 3%", quick: true, kind: "outage", threshold: 0.1, precision: 0.03 },
  { name: "importance, 300 trials", ...importance, samples: 300 },
  {
    name: "importance near 1",
    fewEvents: true,
    kind: "outage",
    method: "importance",
    interferer: "none",
    threshold: 9,
    samples: 1e4,
  },
  { name: "importance, precision 2%", ...importance, precision: 0.02 },
  { name: "auto at its switch, 2e4 trials", kind: "outage", threshold: 5e-3, samples: 2e4 },
  { name: "auto at its switch, precision 5%", kind: "outage", threshold: 0.019, precision: 0.05, maxSamples: 1e5 },
  { name: "csma, 20 periods", fewEvents: true, ...csma, samples: 20 },
  { name: "csma, 1,000 periods", quick: true, ...csma, samples: 1000 },
  { name: "csma, 1e5 periods", ...csma, samples: 1e5 },
  { name: "csma near 0", fewEvents: true, ...csma, load: 70, capture: "none", samples: 1e4 },
  { name: "csma near 1", fewEvents: true, ...csma, load: 100, propagation: 1e-5, samples: 3000 },
  { name: "csma, light load", fewEvents: true, ...csma, load: 0.01, samples: 100 },
  { name: "csma, precision 1%", ...csma, precision: 0.01 },
  { name: "dcf, 50 attempts", fewEvents: true, ...csmaCa, samples: 50 },
  { name: "dcf, 2,000 attempts", quick: true, ...csmaCa, stations: 3, window: 8, samples: 2000 },
  { name: "dcf, 1e5 attempts", ...csmaCa, errorRate: 0.1, samples: 1e5 },
  { name: "dcf, failure near 0", fewEvents: true, ...csmaCa, stations: 2, window: 1024, samples: 5000 },
  { name: "dcf, failure near 1", ...csmaCa, stations: 20, window: 8, capture: "none", samples: 1e4 },
  { name: "dcf, one station", ...csmaCa, stations: 1, samples: 1000 },
  { name: "dcf, one retry", fewEvents: true, ...csmaCa, stations: 1, window: 1, errorRate: 0.01, samples: 100 },
  { name: "dcf, few deliveries", fewEvents: true, ...csmaCa, stations: 2, window: 2, errorRate: 0.98, samples: 1000 },
  { name: "dcf, precision 0.3%", ...csmaCa, precision: 0.003 },
  { name: "p-persistent CSMA", ...csma, protocol: "p-persistent", slotted: true, persistence: 0.1, samples: 2000 },
  { name: "slotted ALOHA with noise", ...csma, protocol: "aloha", slotted: true, load: 2, snr: 10, samples: 2000 },
  { name: "dcf, event engine", fewEvents: true, kind: "dcf", stations: 1, snr: 10, engine: "events", samples: 2000 },
  { name: "dcf, coded ARF", fewEvents: true, ...coded, rateControl: "arf", maxAttempts: 3, samples: 2e4 },
  { name: "link, BPSK", quick: true, kind: "link", snr: 3, samples: 5000 },
  {
    name: "link, 64-QAM",
    quick: true,
    kind: "link",
    fading: "rice(kappa=3)",
    modulation: "64-qam",
    snr: 10,
    samples: 5000,
  },
  { name: "link, 3 errors", fewEvents: true, kind: "link", modulation: "16-qam", snr: 1e4, samples: 5000 },
  {
    name: "link, importance",
    kind: "link",
    gain: "sum(power(rayleigh), 2)",
    snr: 1e4,
    method: "importance",
    samples: 5000,
  },
  { name: "link, correlated MRC", ...rareLink, gain: "sum(power(eta-mu(eta=0.3, mu=0.7)), 3, rho=0.8)" },
  { name: "link, correlated selection", ...rareLink, gain: "best(power(rice(kappa=3)), 2, rho=0.6)" },
  { name: "spectrum sharing, 200 trials", ...sharing, samples: 200 },
  { name: "spectrum sharing, 5e4 trials", ...sharing, samples: 5e4 },
];

const voice = { kind: "dcf", phy: "802.11b", dataRate: 11, payloadBytes: 200, traffic: "periodic", arrivalRate: 50 };

/** Periodic stations, whose delays and failures depend on their phases. With few stations, most draws have no collision. */
export const PERIODIC = [
  { name: "periodic, 3 stations", ...voice, stations: 3, samples: 1000 },
  { name: "periodic, 12 stations", ...voice, stations: 12, samples: 8000 },
];

const outage = { kind: "outage", method: "plain", metrics: ["outage"], samples: 2e4 };
const delays = { kind: "dcf", metrics: ["throughput", "meanDelay", "delayP50", "delayP99"], changed: { window: 128 } };

/** Experiments with one case, `changed`, for measuring the intervals of `against`. */
export const COMPARISONS = [
  { name: "outage, 200 against 100", ...outage, threshold: 5e-3, changed: { threshold: 1e-2 } },
  { name: "outage, 10 against 4", fewEvents: true, ...outage, threshold: 2e-4, changed: { threshold: 5e-4 } },
  { name: "csma, 500 periods", quick: true, ...csma, metrics: ["throughput"], samples: 500, changed: { load: 3 } },
  { name: "csma, precision 1%", ...csma, metrics: ["throughput"], precision: 0.01, changed: { load: 3 } },
  {
    name: "link, BPSK",
    kind: "link",
    method: "plain",
    metrics: ["bitErrorRate", "capacity"],
    snr: 3,
    samples: 5000,
    changed: { snr: 6 },
  },
  { name: "dcf, 2e4 attempts", ...delays, samples: 2e4 },
];

/** Searches, each with its true solution. With n Rayleigh interferers the outage at the threshold z is 1 − (1 + z)⁻ⁿ. */
export const SEARCHES = [
  {
    name: "a crossing, at a precision",
    kind: "outage",
    method: "plain",
    precision: 0.03,
    solve: { for: "threshold", between: ["-20 dB", "20 dB"], atMost: { outage: 0.2 } },
    truth: 0.25,
  },
  {
    name: "a whole number",
    kind: "outage",
    method: "plain",
    threshold: 0.2,
    samples: 2000,
    solve: { for: "interferers", between: [1, 12], atMost: { outage: 0.6 } },
    truth: 5,
  },
  {
    name: "the peak of slotted ALOHA",
    kind: "csma",
    protocol: "aloha",
    slotted: true,
    capture: "none",
    metrics: ["throughput"],
    samples: 2000,
    solve: { for: "load", between: [0.1, 5], maximize: "throughput" },
    truth: 1,
  },
];
