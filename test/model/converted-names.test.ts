import { expect, test } from "vitest";
import { prepareStudy } from "../../src/run/study.js";

const link = (keys) => prepareStudy({ kind: "link", ...keys }).points[0].settings;

test.each([
  { let: { x: "20 dB" }, snr: "(x - 3) dB" },
  { let: { x: "20 dB", y: "x - 3" }, snr: "y dB" },
  { let: { x: 20, y: "x dB" }, snr: "y dB" },
  { snr: "x dB", sweep: { "let.x": { from: "0 dB", to: "10 dB", points: 3 } } },
  { snr: "20 dB", threshold: "(snr - 3) dB" },
  { let: { s: "6 dB" }, snr: 10, fading: "lognormal(sigma=s)" },
  { let: { s: "6 dB" }, snr: 10, fading: "lognormal(sigma=1)", "fading.sigma": "s" },
  { let: { K: "6 dB" }, snr: 10, fading: "rice(kappa=K dB)" },
  { kind: "dcf", let: { t: "0.02 ms" }, slot: "t ms" },
  { kind: "dcf", let: { K: "3 dB" }, groups: [{ name: "a", stations: 2, fading: "rice(K dB)" }] },
])("a number is not converted twice: %j", (keys) => {
  expect(() => link(keys)).toThrow("would be converted again");
});

test("a number that is converted once keeps its meaning", () => {
  expect(link({ let: { x: 23 }, snr: "(x - 3) dB" }).snr).toBeCloseTo(100, 10);
  expect(link({ let: { x: "20 dB" }, snr: "x / 2" }).snr).toBeCloseTo(50, 10);
  expect(link({ let: { x: "20 dB" }, snr: "(10*log10(x) - 10) dB" }).snr).toBeCloseTo(10, 10);
  expect(link({ let: { s: 6 }, snr: "10 dB", fading: "lognormal(sigma=s)" }).fading).toBe("lognormal(sigma=6)");
});
