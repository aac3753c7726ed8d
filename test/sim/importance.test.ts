import { expect, test } from "vitest";
import { expectToCover, metricsOf, simulate } from "../simulation.js";

const rare = { kind: "outage", method: "importance", samples: 5e4 };

test.each([1e-4, 1e-8, 1e-12])("Rayleigh outage near %d meets 1 − (1 + z)^−n", async (threshold) => {
  const { outage } = await simulate({ ...rare, interferers: 2, threshold });
  expectToCover(outage, -Math.expm1(-2 * Math.log1p(threshold)), 0.03);
});

test.each([
  { fading: "kappa-mu(kappa=5, mu=2.5)", interferers: 3, threshold: "-35 dB" },
  { fading: "kappa-mu(kappa=30, mu=3)", threshold: "-9 dB" },
  { fading: "eta-mu(eta=0.1, mu=0.4)", threshold: "-130 dB" },
  { fading: "alpha-mu(alpha=1.2, mu=6)", interferers: 2, threshold: "-45 dB" },
  { fading: "nakagami(m=40)", interferer: "weibull(alpha=1.5)", threshold: "-20 dB" },
  { fading: "rayleigh * rice(kappa=3)", threshold: "-100 dB" },
  { fading: "rice(kappa=3)", placement: "cell", interferers: 2, threshold: "-160 dB" },
  { fading: "hoyt(eta=0.3)", addition: "coherent", interferers: 3, threshold: "-90 dB" },
])("rare outage agrees with its formula for %j", async (channel) => {
  const { outage } = await metricsOf({ ...rare, ...channel });
  expect(outage.verdict).toBe("agree");
  expect(outage.analytic).toBeLessThan(1e-5);
  // The half-width falls with the root of the samples, and a million must bring it within 2%.
  const halfWidth = ((outage.high as number) - (outage.low as number)) / 2 / (outage.analytic as number);
  expect(halfWidth * Math.sqrt(rare.samples / 1e6)).toBeLessThan(0.02);
});

test("plain sampling of rare outage is inconclusive, gives a bound, and points to the cure", async () => {
  const { outage } = await metricsOf({ kind: "outage", method: "plain", threshold: 1e-9, samples: 1e4 });
  expect(outage).toMatchObject({ simulated: 0, low: 0, verdict: "inconclusive" });
  expect(outage.high).toBeCloseTo(1 - 0.025 ** 1e-4, 10);
  expect(outage.note).toContain("method: importance");
});
