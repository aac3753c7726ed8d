import { among, type Kind, type MetricName, type Scenarios } from "../../model/kinds/registry.js";
import type { KindSim, Simulator } from "../simulator.js";
import { csma } from "./csma.js";
import { dcf } from "./dcf.js";
import { distribution } from "./distribution.js";
import { link } from "./link.js";
import { outage } from "./outage.js";
import { spectrumSharing } from "./spectrum-sharing.js";

const KIND_SIMS: { [K in Kind]: KindSim<Scenarios[K]> } = {
  distribution,
  link,
  outage,
  csma,
  dcf,
  "spectrum-sharing": spectrumSharing,
};

/** With `metrics`, it may leave out the others. */
export function simulatorOf<K extends Kind>(
  scenario: Scenarios[K] & { kind: K },
  metrics?: readonly MetricName[],
): Simulator {
  return KIND_SIMS[scenario.kind](scenario, among(metrics));
}
