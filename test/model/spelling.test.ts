import { expect, test } from "vitest";
import { evaluate } from "../../src/index.js";
import { suggest } from "../../src/model/values/spelling.js";
import { prepareStudy } from "../../src/run/study.js";

test.each([
  ["bpks", "bpsk"],
  ["16-qma", "16-qam"],
  ["alhpa-mu", "alpha-mu"],
  ["kapa-μ", "kappa-mu"],
  ["maxatempts", "maxAttempts"],
  ["troughpt", "throughput"],
  ["station", "stations"],
  ["rts-tcs", "rts-cts"],
])("%s is a slip for %s", (written, meant) => {
  expect(suggest(written, [meant, "other"])).toBe(`did you mean "${meant}"?`);
});

test.each([
  ["4-qam", "64-qam"],
  ["16-pam", "16-qam"],
  ["16-apsk", "16-psk"],
  ["dbpsk", "bpsk"],
  ["oqpsk", "qpsk"],
  ["bfsk", "bpsk"],
  ["alpha-f", "alpha-mu"],
  ["alpha-k-mu", "alpha-mu"],
  ["nakagami-n", "nakagami"],
  ["802.11n", "802.11a"],
  ["802.11ac", "802.11a"],
  ["delayP95", "delayP99"],
  ["minDelay", "meanDelay"],
  ["minSamples", "maxSamples"],
  ["unsaturated", "saturated"],
  ["sinr", "snr"],
  ["difs", "sifs"],
])("%s is not %s, so the choices are listed", (written, near) => {
  expect(suggest(written, [near, "other"])).toBe(`use one of: ${near}, other`);
});

test("a slip that could be for either of two names suggests neither", () => {
  expect(suggest("fat", ["fast", "flat"])).toBe("use one of: fast, flat");
});

test("a long list is cut to the names that are most alike", () => {
  const known = [...Array.from({ length: 99 }, (_, index) => `network ${index}`), "B"];
  expect(suggest("A", known)).toMatch(/^use one of: network 0, .*, B, and 76 more$/);
});

test.each(["erfi", "erfcy", "besselh"])("the function %s is not taken for its neighbour", (name) => {
  expect(() => evaluate(`${name}(1)`)).toThrow("use one of");
});

test.each([
  [{ kind: "link", snr: 10, fading: "nakagami(2)" }, "m", "fading.m"],
  [{ kind: "link", snr: 10, gain: "sum(power(nakagami(2)), 2)" }, "m", "gain.m"],
  [{ kind: "link", snr: 10, fading: "rician(3)" }, "K", "fading.K"],
  [{ kind: "csma", load: 1, fading: "rayleigh", interferer: "nakagami(2)" }, "m", "interferer.m"],
])("a bare parameter is pointed to a key that is then accepted: %j", (keys, parameter, key) => {
  expect(() => prepareStudy({ ...keys, sweep: { [parameter]: [1, 2] } })).toThrow(`did you mean "${key}"?`);
  expect(prepareStudy({ ...keys, sweep: { [key]: [1, 2] } }).points).toHaveLength(2);
});

test("where no law has the parameter, the hint names one that does", () => {
  expect(() => prepareStudy({ kind: "link", snr: 10, sweep: { m: [1, 2] } })).toThrow(
    /m is a parameter of nakagami.*; give fading one such law, and write fading.m/,
  );
});
