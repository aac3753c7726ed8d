import { expect, test } from "vitest";
import { distribution, fit } from "../../src/index.js";
import { envelopes, slowRice } from "./readings.js";

const ENVELOPE = { unit: "envelope" } as const;

test("correlated Rayleigh records are called Rayleigh in at least 17 of 20 seeds", () => {
  const laws = Array.from({ length: 20 }, (_, seed) => fit(slowRice(0, 0.99, 3000, seed), ENVELOPE).recommended);
  expect(laws.filter((law) => law === "rayleigh").length).toBeGreaterThanOrEqual(17);
});

test.each([
  "rayleigh",
  "rice(kappa=5)",
  "nakagami(m=3)",
  "kappa-mu(kappa=8, mu=0.4)",
  "alpha-mu(alpha=1, mu=4)",
  "lognormal(sigma=5)",
  "fisher-snedecor(m=1.5, ms=3)",
  "twdp(kappa=15, delta=0.8)",
  "kappa-mu-shadowed(kappa=30, mu=0.6, m=4)",
])("a long record of %s is given its own family, at unit mean power", (law) => {
  const { recommended } = fit(envelopes(`3 * ${law}`, 2e5), ENVELOPE);
  expect(recommended?.split("(")[0]).toBe(law.split("(")[0]);
  expect(distribution(recommended).moment(2)).toBeCloseTo(1, 4);
});
