import { expect, test } from "vitest";
import { SIMULATOR_VERSION } from "../../src/sim/simulate.js";
import { simulate } from "../simulation.js";

// These values prove nothing right. They notice a changed stream, which needs a new SIMULATOR_VERSION and new values.
test.each([
  [{ kind: "distribution", variable: "eta-mu(eta=0.3, mu=0.4) * lognormal(sigma=4)", at: 1 }, 0.65525],
  [{ kind: "outage", fading: "kappa-mu(kappa=2, mu=0.3)", interferers: 2 }, 0.87645],
  [{ kind: "outage", method: "importance", threshold: 0.000001 }, 9.910217994e-7],
  [{ kind: "csma", load: 10, fading: "rice(kappa=3)", addition: "coherent" }, 0.8297146107],
  [{ kind: "csma", stations: 3, arrivalRate: 0.2, queue: 2 }, 0.399504242],
  [{ kind: "dcf", fading: "alpha-mu(alpha=2.7, mu=1.3)" }, 0.7849235947],
  [{ kind: "dcf", mac: "slotted", arrivalRate: 9, queue: 2 }, 0.713962085],
  [{ kind: "spectrum-sharing" }, 0.49525],
])("version 1 of the simulator repeats itself on %j", async (experiment, pinned) => {
  const [first] = Object.values(await simulate({ ...experiment, samples: 2e4 }));
  expect([SIMULATOR_VERSION, (first.simulated as number) / pinned]).toEqual([1, expect.closeTo(1, 8)]);
});
