import { expect, test } from "vitest";
import { fit } from "../../src/index.js";
import { fitOne, roundedParts } from "./readings.js";

const IQ = { unit: "iq" } as const;
const familyIn = ({ fits }, name) => fits.find(({ family }) => family === name);

test("rounded Rayleigh parts of 10 to 1,000 steps² are called Rayleigh in at least 17 of 20 seeds", () => {
  const records = Array.from({ length: 20 }, (_, seed) => roundedParts(0, 10 * 100 ** (seed / 19), 300, seed));
  expect(records.filter((record) => fit(record, IQ).recommended === "rayleigh").length).toBeGreaterThanOrEqual(17);
});

test("the test of fit keeps its level", () => {
  const pValues = Array.from({ length: 100 }, (_, seed) => {
    const sizes = roundedParts(0, 10, 2000, seed).map(([re, im]) => Math.hypot(re, im));
    return fitOne("rayleigh", sizes, { unit: "envelope" }).goodnessOfFit.pValue;
  });
  const below = (level) => pValues.filter((p) => p < level).length;
  expect(below(0.01)).toBeLessThanOrEqual(4);
  expect(Math.abs(below(0.5) - 50)).toBeLessThanOrEqual(15);
});

test("a long, weak Rice record gives the κ and the power before rounding, and rejects other laws", () => {
  const result = fit(roundedParts(5, 10, 3e5), IQ);
  expect(result).toMatchObject({ readings: 3e5, rounding: { step: 1, parts: true }, warnings: [] });
  expect(result.recommended).toMatch(/^rice/);
  // Rounding adds 1/6 to the power, which would make κ 4.55.
  expect(familyIn(result, "rice").params).toEqual({ kappa: expect.closeTo(5, 1), omega: expect.closeTo(10, 1) });
  expect(familyIn(result, "nakagami").goodnessOfFit.verdict).toBe("rejected");
});

test("a window does not take the grid for the shape of the law", () => {
  expect(fit(roundedParts(0, 10, 3000), { ...IQ, window: 100 }).recommended).toBe("rayleigh");
});
