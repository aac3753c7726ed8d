import { resolveLinks } from "../channel/channel.js";
import { LINK_KEYS } from "../channel/keys.js";
import { COMMON_KEYS, key } from "../experiment/key.js";
import { drawCount, type Variable, variableIdentity } from "../expression/variable.js";
import { powerRatio, real, same } from "../values/readers.js";
import { type KindSpec, OUTAGE_METRIC } from "./kind-spec.js";

/** A secondary link that must limit its interference at a primary receiver. */
export interface SpectrumScenario {
  readonly kind: "spectrum-sharing";
  readonly secondary: Variable;
  readonly toPrimary: Variable;
  readonly peakLimit: number;
  readonly averageLimit: number;
  readonly rate: number;
}

const keys = {
  ...COMMON_KEYS,
  ...LINK_KEYS,
  peakLimit: key(powerRatio(1e-12, 1e12), "The peak interference allowed at the primary, over the noise.", {
    label: { name: "Peak interference limit", unit: "dB" },
  }),
  averageLimit: key(powerRatio(1e-12, 1e12), "The mean interference allowed at the primary, over the noise.", {
    label: { name: "Mean interference limit", unit: "dB" },
  }),
  rate: key(real({ min: 1e-6, max: 100 }, { "bit/s/hz": same }), "The rate whose outage is counted. Default 1.", {
    label: { name: "Rate", unit: "bit/s/Hz" },
  }),
};

const metrics = {
  outage: OUTAGE_METRIC,
  ergodicCapacity: { name: "Ergodic capacity", unit: "bit/s/Hz", headings: ["EC"] },
  delayLimitedCapacity: { name: "Delay-limited capacity", unit: "bit/s/Hz", incidental: true },
};

export const spectrumSharing: KindSpec<typeof keys, SpectrumScenario, keyof typeof metrics> = {
  keys,
  metrics,
  assumptions: [
    "A secondary link knows its own gain and the gain towards the primary receiver, which fade independently.",
    "Outage is under the peak limit on interference, and the two capacities are under the limit on its mean.",
  ],

  resolve(settings) {
    const { signal, interferer } = resolveLinks(settings);
    settings.peakLimit ??= 1;
    settings.averageLimit ??= 1;
    settings.rate ??= 1;
    const { peakLimit, averageLimit, rate } = settings;
    return { kind: "spectrum-sharing", secondary: signal, toPrimary: interferer, peakLimit, averageLimit, rate };
  },
  identity: ({ kind, secondary, toPrimary, peakLimit, averageLimit, rate }) => ({
    kind,
    secondary: variableIdentity(secondary),
    toPrimary: variableIdentity(toPrimary),
    peakLimit,
    averageLimit,
    rate,
  }),
  cost: ({ secondary, toPrimary }) => 2 + drawCount(secondary) + drawCount(toPrimary),
  defaultPrecision: () => 0.005,
};
