import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, formula, logUniform, predictionsOf } from "./support.js";

const outage = (keys: object): number => formula("outage", { kind: "outage", ...keys });
const counts = fc.integer({ min: 0, max: 12 });

test("under Rayleigh fading noise multiplies the chance to survive by exp(−z₀/snr)", () => {
  const property = fc.property(logUniform(0.1, 1e8), logUniform(1e-6, 10), counts, (snr, threshold, interferers) => {
    const keys = { snr, threshold, interferers };
    const expected = (logSurvival: number): number => -Math.expm1(logSurvival - threshold / snr);
    expectClose(outage(keys), expected(-interferers * Math.log1p(threshold)));
    expectClose(outage({ ...keys, addition: "coherent" }), expected(-Math.log1p(interferers * threshold)));
    expectClose(outage({ ...keys, interferer: "none" }), expected(-interferers * threshold));
  });
  fc.assert(property, { numRuns: 20 });
});

test("meanSir scales the interferers, and leaves the signal's SNR alone", () => {
  const keys = { fading: "rayleigh(omega=5)", interferer: "rayleigh(omega=3)", meanSir: 8, threshold: 4, snr: 2 };
  expectClose(outage({ ...keys, interferers: 3 }), 1 - Math.exp(-4 / 10) * 1.5 ** -3);
});

test("a steady signal survives while the interference stays below what the noise leaves", () => {
  expectClose(outage({ fading: "none", interferer: "rayleigh", threshold: 0.5, snr: 2 }), Math.exp(-1.5));
  expect(outage({ fading: "none", interferer: "rayleigh", threshold: 4, snr: 2 })).toBe(1);
});

test("in a cell ρ⁴ is Gamma(½) of mean 2/π, whose Laplace transform gives a lone Rayleigh packet's chance", () => {
  const expected = 1 - (1 + (4 / Math.PI) * (4 / 10)) ** -0.5;
  expectClose(outage({ placement: "cell", threshold: 4, snr: 10, interferers: 0 }), expected);
});

// From mpmath: integrals over the densities of the distance and of the interferer's power.
test.for<[object, number]>([
  [{ placement: "cell", pathLossExponent: 3, interferers: 0 }, 0.1936768958332647],
  [{ placement: "cell", interferers: 2 }, 0.775513521363999],
  [{ fading: "nakagami(m=2.5)", interferer: "rayleigh" }, 0.7636884676588949],
  [{ fading: "none + rayleigh", interferer: "rayleigh" }, 0.25589229257859863],
])("outage with noise and %j", ([keys, expected]) => {
  expectClose(outage({ threshold: 2, snr: 5, ...keys }), expected);
});

test("a packet exactly at the threshold is lost, however the decibels round", () => {
  for (let level = -20; level <= 20; level++) {
    const keys = { fading: "none", interferers: 0, threshold: `${level} dB` };
    expect(outage({ ...keys, snr: `${level} dB` })).toBe(1);
    expect(outage({ ...keys, snr: `${level + 1e-6} dB` })).toBe(0);
  }
  const twoOthers = { fading: "none", interferers: 2, snr: 2 };
  expect([0.3999, 0.4].map((threshold) => outage({ ...twoOthers, threshold }))).toEqual([0, 1]);
});

test("the published model has no noise, and says so", () => {
  expect(predictionsOf({ kind: "outage", snr: 10, model: "published" }).whyMissing).toContain("no noise");
});
