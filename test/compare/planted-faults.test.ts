import { expect, test } from "vitest";
import type { Threads } from "../../src/node/threads.js";
import { Job } from "../../src/run/job.js";
import { pointResult } from "../../src/run/point-result.js";
import { complete, Sampling } from "../../src/run/sampling.js";
import { runBatch } from "../../src/sim/simulate.js";
import { pointOf } from "../data.js";
import { metricsOf } from "../simulation.js";

/** Judges `experiment` at its default effort, with a simulator that secretly does what `fault` says. */
async function metricsWithFault(experiment: object, fault: object) {
  const [point, faulty] = [pointOf(experiment), pointOf({ ...experiment, ...fault })];
  const sampling = new Sampling(new Job(point));
  const simulator: Pick<Threads, "width" | "tallies"> = {
    width: 1,
    tallies: async ({ key, pilot }, task) =>
      task.map(({ index, size }) => runBatch(faulty.scenario, key, pilot, index, size)),
  };
  await complete(sampling, simulator, () => {});
  return pointResult(point, sampling, { withFormulas: true, usersValues: {}, tolerance: {}, alpha: 1e-5 }).metrics;
}

const csma = { kind: "csma", load: 10, propagation: 0.1 };
const csmaCa = { kind: "dcf", mac: "slotted", stages: 0, window: 32 };

test.each([
  // The power of weibull(alpha=4) has the law of a Rayleigh envelope, up to scale.
  ["an envelope used as a power", csma, { fading: "weibull(alpha=4)" }],
  ["μ off by 2%", { kind: "outage", fading: "kappa-mu(kappa=2, mu=1.5)", threshold: 0.1 }, { "fading.mu": 1.53 }],
  ["μ off by 2% in CSMA", { ...csma, fading: "eta-mu(eta=0.3, mu=1)" }, { "fading.mu": 1.02 }],
  ["the threshold's dB taken as 20·log", { ...csmaCa, threshold: "6 dB" }, { threshold: 10 ** (6 / 20) }],
  [
    "EIFS for DIFS after a collision",
    { kind: "dcf", payloadBytes: 50, dataRate: 11, capture: "none" },
    { afterCollision: "eifs" },
  ],
  [
    "a window off by an eighth in the standard MAC",
    { kind: "dcf", stations: 4, payloadBytes: 50, dataRate: 11 },
    { window: 40 },
  ],
  ["a retry delay off by half", { kind: "csma", stations: 5, arrivalRate: 0.05 }, { retryDelay: 15 }],
  ["Eb/N0 for Es/N0", { kind: "link", snr: 10, modulation: "qpsk" }, { snrPer: "bit" }],
  ["a window off by one", csmaCa, { window: 33 }],
  ["the first packet taken for the strongest", { ...csma, capture: "strongest" }, { capture: "first" }],
])("%s is caught", async (_, experiment, fault) => {
  const verdicts = async (change: object) =>
    Object.values(await metricsWithFault(experiment, change)).map(({ verdict }) => verdict);
  expect(await verdicts(fault)).toContain("disagree");
  expect(await verdicts({})).not.toContain("disagree");
});

test("the test of fit catches a law that is right at the chosen point alone", async () => {
  const median = { kind: "distribution", variable: "rayleigh / rayleigh", at: 1 };
  const { cdf, goodnessOfFit } = await metricsWithFault(median, { variable: "nakagami(m=1.3) / nakagami(m=1.3)" });
  expect([cdf.verdict, goodnessOfFit.verdict]).toEqual(["agree", "disagree"]);
});

test("an error of the size reported as detectable is caught about 9 times in 10, and half of it seldom", async () => {
  const half = { kind: "outage", threshold: 1, samples: 5000 };
  const detectable = (await metricsOf(half)).outage.detectableError as number;
  const caught = async (error: number) => {
    let count = 0;
    for (let seed = 0; seed < 200; seed++) {
      const { outage } = await metricsOf({ ...half, seed, expected: 0.5 * (1 + error) }, "simulation");
      count += +(outage.verdict === "disagree");
    }
    return count / 200;
  };
  expect(await caught(detectable)).toBeGreaterThan(0.8);
  expect(await caught(detectable / 2)).toBeLessThan(0.3);
});
