import { drawsPerPacket } from "../channel/channel.js";
import { FRESH_FADES, frameMetrics } from "../channel/network.js";
import { dcfIdentity } from "../dcf/identity.js";
import { DCF_KEYS, FOREIGN_KEYS } from "../dcf/keys.js";
import { resolveDcf } from "../dcf/resolve.js";
import type { DcfScenario } from "../dcf/scenario.js";
import type { KindSpec } from "./kind-spec.js";

const metrics = {
  throughput: { name: "Throughput", symbol: "S" },
  throughputMbps: { name: "Throughput", unit: "Mb/s", short: "Mb/s" },
  failureProbability: { name: "Failure probability", symbol: "p", short: "failure" },
  ...frameMetrics("s"),
  fairness: { name: "Jain's fairness index" },
};

/** The distributed coordination function of IEEE 802.11. Its many keys have the folder model/dcf to themselves. */
export const dcf: KindSpec<typeof DCF_KEYS, DcfScenario, keyof typeof metrics> = {
  keys: DCF_KEYS,
  foreignKeys: FOREIGN_KEYS,
  metrics,
  assumptions: [
    "The stations run the 802.11 DCF towards one receiver. All hear each other, so none is hidden.",
    "Throughput is the share of time that carries payload.",
    FRESH_FADES,
  ],
  clock: { unit: "s", fineUnit: "ms", finePerUnit: 1e3 },
  resolve: resolveDcf,
  identity: dcfIdentity,
  cost: ({ channel }) => 6 + drawsPerPacket(channel),
  defaultPrecision: () => 0.002,
};
