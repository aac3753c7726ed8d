import { type Channel, channelIdentity, drawsPerPacket, resolveChannel } from "../channel/channel.js";
import { CHANNEL_KEYS, METHOD_KEY } from "../channel/keys.js";
import { refuse } from "../errors.js";
import { COMMON_KEYS, key } from "../experiment/key.js";
import { isConstant } from "../expression/variable.js";
import { integer } from "../values/readers.js";
import { type KindSpec, OUTAGE_METRIC } from "./kind-spec.js";

/** One signal against a fixed number of interferers. */
export interface OutageScenario {
  readonly kind: "outage";
  readonly channel: Channel;
  readonly interferers: number;
  readonly importance: boolean;
}

/** A weighted draw takes about this many times as long as a plain one. */
const COST_OF_WEIGHTING = 15;

const keys = {
  ...COMMON_KEYS,
  ...CHANNEL_KEYS,
  interferers: key(integer(0, 1000), "The number of interferers, which may be 0 with snr. Default 1.", {
    label: { name: "Number of interferers", symbol: "n" },
    headings: ["n", "N"],
  }),
  method: METHOD_KEY,
};

function isSteady({ channel, interferers }: OutageScenario): boolean {
  return isConstant(channel.signal) && (interferers === 0 || isConstant(channel.interferer)) && !channel.cell;
}

export const outage: KindSpec<typeof keys, OutageScenario, "outage"> = {
  keys,
  metrics: { outage: OUTAGE_METRIC },
  assumptions: [
    "A signal is in outage unless its power exceeds the threshold times the joint power of the interferers.",
    "The signal and each interferer fade independently.",
  ],

  resolve(settings) {
    const channel = resolveChannel(settings, false);
    settings.interferers ??= 1;
    if (settings.interferers === 0 && channel.snr === null) {
      refuse("interferers", "with no interferer and no noise there is no outage; give snr, or use 1 or more");
    }
    settings.method ??= "auto";
    const importance = settings.method === "importance";
    const scenario: OutageScenario = { kind: "outage", channel, interferers: settings.interferers, importance };
    if (importance && isSteady(scenario)) {
      refuse("method", "nothing fades here, so there is no rare event to seek; use method: plain");
    }
    return scenario;
  },
  weighted: (scenario, { method }) =>
    method === "auto" && !isSteady(scenario) ? { ...scenario, importance: true } : undefined,
  identity: ({ kind, channel, interferers, importance }) => ({
    kind,
    channel: channelIdentity(channel),
    interferers,
    importance,
  }),
  cost: ({ channel, interferers, importance }) =>
    (1 + interferers) * drawsPerPacket(channel) * (importance ? COST_OF_WEIGHTING : 1),
  defaultPrecision: () => 0.005,
};
