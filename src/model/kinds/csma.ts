import { type Channel, channelIdentity, drawsPerPacket, resolveChannel } from "../channel/channel.js";
import { checkQueueSpace, FRESH_FADES, frameMetrics, NETWORK_KEYS, POISSON_ARRIVALS } from "../channel/network.js";
import { refuse } from "../errors.js";
import { COMMON_KEYS, key, type SettingsOf } from "../experiment/key.js";
import { fraction, real } from "../values/readers.js";
import type { KindSpec } from "./kind-spec.js";

/** Times are in packet durations. */
interface CsmaChannel {
  readonly kind: "csma";
  readonly channel: Channel;
  readonly propagation: number;
}

/** Attempts, new and repeated, are one Poisson stream of rate `load`. */
export interface InfiniteCsmaScenario extends CsmaChannel {
  readonly population: "infinite";
  readonly load: number;
}

export interface FiniteCsmaScenario extends CsmaChannel {
  readonly population: "finite";
  readonly stations: number;
  readonly arrivalRate: number;
  readonly retryDelay: number;
  readonly queue: number;
}

export type CsmaScenario = InfiniteCsmaScenario | FiniteCsmaScenario;

/** Attempts in one busy period, and packets in one collision. Each is simulated, so more would take too long. */
const MAX_ATTEMPTS_PER_PERIOD = 10_000;
const MAX_COLLISION = 1000;
const TIME_UNIT = "packet times";

const keys = {
  ...COMMON_KEYS,
  ...NETWORK_KEYS,
  propagation: key(fraction(0, 1), "The propagation delay a, in packet times. Default 0.01.", {
    label: { name: "Propagation delay", symbol: "a" },
  }),
  load: key(real({ min: 1e-6, max: 1e5 }), "The offered load G, in attempts per packet time.", {
    label: { name: "Offered load", symbol: "G" },
    assumes: { other: "Attempts, new and repeated, form one Poisson stream from an infinite population." },
  }),
  arrivalRate: key(real({ min: 1e-6, max: 1e3 }), "New packets per packet time at each station.", {
    label: { name: "Arrival rate per station", symbol: "λ", unit: "per packet time" },
    assumes: { other: POISSON_ARRIVALS },
  }),
  retryDelay: key(real({ min: 1e-3, max: 1e6 }), "The mean wait before a new attempt, in packet times. Default 10.", {
    label: { name: "Mean retry delay", unit: TIME_UNIT },
    assumes: { other: "Each station has a queue, and waits a random time after a busy channel or a lost packet." },
  }),
};

/** An infinite population follows no packet from its arrival, so it has these alone. */
const CHANNEL_METRICS = {
  throughput: { name: "Throughput", symbol: "S" },
  captureProbability: { name: "Capture probability", short: "capture" },
};
const metrics = {
  ...CHANNEL_METRICS,
  offeredLoad: { name: "Offered load", symbol: "G", short: "load" },
  ...frameMetrics(TIME_UNIT),
};

function resolve(settings: SettingsOf<typeof keys>): CsmaScenario {
  const channel = resolveChannel(settings, true);
  settings.propagation ??= 0.01;
  const { propagation, load, stations, arrivalRate } = settings;
  const common = { kind: "csma", channel, propagation } as const;
  if (load !== undefined) {
    const finite = (["stations", "arrivalRate", "retryDelay", "queue"] as const).find((name) => name in settings);
    if (finite) refuse(finite, `load is for an infinite population and ${finite} for a finite one; keep one of them`);
    if (load * propagation > MAX_COLLISION) {
      refuse("load", `load times propagation may be at most ${MAX_COLLISION}; lower one of them`);
    }
    return { ...common, population: "infinite", load };
  }
  if (stations === undefined) refuse("load", "this key is required; or give stations and arrivalRate");
  if (arrivalRate === undefined) refuse("arrivalRate", "stations need this key: new packets per packet time at each");
  settings.retryDelay ??= 10;
  settings.queue ??= 50;
  const { retryDelay, queue } = settings;
  checkQueueSpace(stations * queue);
  if (stations / retryDelay > MAX_ATTEMPTS_PER_PERIOD) {
    refuse("retryDelay", `stations over retryDelay may be at most ${MAX_ATTEMPTS_PER_PERIOD}; raise retryDelay`);
  }
  return { ...common, population: "finite", stations, arrivalRate, retryDelay, queue };
}

export const csma: KindSpec<typeof keys, CsmaScenario, keyof typeof metrics> = {
  keys,
  metrics,
  assumptions: [
    "The protocol is unslotted nonpersistent CSMA: an attempt that hears the channel busy is put off.",
    "All packets are equally long, and every station hears every other after the propagation delay.",
    FRESH_FADES,
  ],
  clock: { unit: TIME_UNIT, fineUnit: TIME_UNIT, finePerUnit: 1 },
  resolve,

  identity(scenario) {
    const [channel, { propagation }] = [channelIdentity(scenario.channel), scenario];
    if (scenario.population === "infinite") return { kind: "csma", channel, propagation, load: scenario.load };
    const { stations, arrivalRate, retryDelay, queue } = scenario;
    return { kind: "finite-csma", channel, propagation, stations, arrivalRate, retryDelay, queue };
  },
  cost(scenario) {
    const packet = drawsPerPacket(scenario.channel);
    if (scenario.population === "infinite") return 1 + scenario.load * scenario.propagation * (1 + packet);
    return 8 + packet + (2 * scenario.stations) / scenario.retryDelay;
  },
  defaultPrecision: ({ population }) => (population === "infinite" ? 0.001 : 0.005),
  whyAbsent: (metric, { population }) =>
    population === "infinite" && !(metric in CHANNEL_METRICS)
      ? "needs a finite population; give stations and arrivalRate in place of load"
      : undefined,
};
