import { expect, test } from "vitest";
import { readExperimentText } from "../../src/input/text/experiment-text.js";
import { readOverride, withOverrides } from "../../src/input/text/overrides.js";
import { differenceOf } from "../../src/run/experiment-identity.js";
import { prepareStudy } from "../../src/run/study.js";

const peak = { for: "load", between: [0.1, 10], maximize: "throughput" };
const csma = { kind: "csma", solve: peak };
const link = { kind: "link", solve: { for: "snr", between: ["0 dB", "60 dB"], atMost: { bitErrorRate: 1e-5 } } };
const dcf = (solve, keys = {}) => ({ kind: "dcf", ...keys, solve: { maximize: "throughput", ...solve } });

test("the key needs no value of its own, and one beside it is overruled", () => {
  const { described, points } = prepareStudy({ ...link, snr: "3 dB", sweep: { modulation: ["bpsk", "qpsk"] } });
  expect(described).not.toHaveProperty("snr");
  expect(points.map(({ params }) => params)).toEqual([{ modulation: "bpsk" }, { modulation: "qpsk" }]);
  expect(prepareStudy(described).described).toEqual(described);
});

test("a default that follows the key is not written down", () => {
  const solve = { for: "fading.kappa", between: [0, 10], atMost: { outage: "90%" } };
  const { described } = prepareStudy({ kind: "outage", fading: "rice(kappa=3)", solve });
  expect(described).not.toHaveProperty("interferer");
  expect(described.solve).toEqual({ ...solve, atMost: { outage: 0.9 } });
});

test("the metric of the target joins those that are listed", () => {
  expect(prepareStudy({ ...link, metrics: ["capacity"] }).described.metrics).toEqual(["capacity", "bitErrorRate"]);
});

test.each([
  [{ ...csma, solve: "load" }, /^solve: expected a mapping/],
  [{ ...csma, solve: { for: "load" } }, /where to look.*\n.*what to look for/],
  [{ ...csma, solve: { ...peak, minimize: "throughput" } }, /^solve.minimize: maximize is given too/],
  [{ ...csma, solve: { ...peak, for: "lod" } }, /^solve.for: unknown key; did you mean "load"/],
  [{ ...csma, solve: { ...peak, for: "seed" } }, /^solve.for: seed does not change/],
  [{ ...csma, solve: { ...peak, for: "fading" } }, /^solve.for: fading is not a number.*fading.kappa/],
  [{ ...csma, load: 1, solve: { ...peak, for: "let.x" } }, /^solve.for: no key or formula reads x/],
  [{ ...csma, sweep: { load: [1, 2] } }, /^solve.for: load is swept too/],
  [{ ...csma, cases: { A: { load: 1 } } }, /^solve.for: a case sets load too/],
  [{ ...csma, solve: { ...peak, between: [1] } }, /^solve.between: expected the two ends/],
  [{ ...csma, solve: { ...peak, between: [2, 1] } }, /^solve.between: the second end must be above/],
  [{ ...csma, solve: { ...peak, between: [0, 1] } }, /^solve.between: 0 is out of range/],
  [{ ...csma, propagation: 1, solve: { ...peak, between: [1, 1e4] } }, /^solve.between: load times propagation/],
  [{ ...link, solve: { ...link.solve, between: [20, "60 dB"] } }, /^solve.between: write both ends in the same unit/],
  [dcf({ for: "arrivalRate", between: [1, "saturated"] }), /^solve.between: "saturated" cannot end a range/],
  [dcf({ for: "dataRate", between: [6, 54] }, { phy: "802.11a", stations: 2 }), /^solve.between: the range holds/],
  [{ ...csma, solve: { ...peak, maximize: "thruput" } }, /^solve.maximize: "thruput" is no metric/],
  [{ ...csma, solve: { ...peak, maximize: "meanDelay" } }, /^solve.maximize: meanDelay /],
  [dcf({ for: "stations", between: [1, 9], maximize: "far.throughput" }), /^solve.maximize: no group is called "far"/],
  [{ ...link, solve: { ...link.solve, atMost: 1e-5 } }, /^solve.atMost: expected one metric with its target/],
  [{ ...link, solve: { ...link.solve, atMost: { outage: 0 } } }, /^solve.atMost.outage: .*above 0/],
  [{ ...link, solve: { ...link.solve, atMost: { outage: "1 ms" } } }, /^solve.atMost.outage: cannot use the unit/],
  [{ ...csma, expected: [0.3] }, /^expected: values belong to known points/],
  [{ ...csma, expected: "values.csv" }, /^expected: values belong to known points/],
  [
    {
      kind: "distribution",
      variable: "rice(kappa=1)",
      solve: { for: "variable.kappa", between: [0, 1], maximize: "cdf" },
    },
    /^at: with solve this key needs a value/,
  ],
])("mistake %$ is refused with its key and its cure", (experiment, message) => {
  expect(() => prepareStudy(experiment)).toThrow(message);
});

test("a mistake is found on its line", () => {
  const text = "kind: link\nsolve:\n  for: snr\n  between: [0 dB, 9 dB]\n  atMost:\n    ber: 1e-5\n";
  expect(readExperimentText(() => text, prepareStudy)).toMatchObject({ problems: [{ line: 6 }] });
});

test("--set changes a part of the search, and ends it by setting its key", () => {
  const set = (written: string) => withOverrides(csma, [readOverride(written)]);
  expect(set("solve.between=[1, 2]").solve).toEqual({ ...peak, between: ["1", "2"] });
  expect(set("solve.atLeast.throughput=0.3").solve).toEqual({
    for: "load",
    between: [0.1, 10],
    atLeast: { throughput: "0.3" },
  });
  expect(set("load=2")).toEqual({ kind: "csma", load: "2" });
});

test("a folder takes another target or range, but not another system", () => {
  const [owner, wider, other] = [
    link,
    { ...link, solve: { ...link.solve, between: [2, 9] } },
    { ...link, modulation: "qpsk" },
  ].map((experiment) => prepareStudy(experiment).described);
  expect(differenceOf(owner, wider)).toBeUndefined();
  expect(differenceOf(owner, other)).toMatch(/modulation/);
});
