import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/model/errors.js";
import { keyNames } from "../../src/model/experiment/keys.js";
import { metricNames } from "../../src/model/experiment/metrics.js";
import { KINDS } from "../../src/model/kinds/registry.js";
import { loadStudies } from "../../src/node/experiment-files.js";
import { type ExperimentInput, run } from "../../src/node/run.js";
import { prepareStudy } from "../../src/run/study.js";

const CSMA = { kind: "csma", load: 1 };
const LOADS = { kind: "csma", sweep: { load: [1, 3] } };
const DCF = { kind: "dcf" };
const OUTAGE = { kind: "outage" };
const RAYLEIGH = { kind: "distribution", variable: "rayleigh" };

test.each<[object, object]>([
  [OUTAGE, { seed: 1, confidence: 0.95, fading: "rayleigh", threshold: expect.closeTo(3.98107, 5), interferers: 1 }],
  [CSMA, { capture: "strongest", propagation: 0.01, placement: "equal", addition: "incoherent", model: "corrected" }],
  [{ ...CSMA, meanSir: 2 }, { capture: "first" }],
  [{ ...CSMA, interferer: "rice(kappa=1)" }, { capture: "first" }],
  [{ ...CSMA, interferer: "nakagami(m=1)" }, { capture: "strongest" }],
  [DCF, { phy: "802.11b", mac: "standard", stations: 10, window: 32, stages: 5, maxAttempts: 7, payloadBytes: 1020 }],
  [
    { ...DCF, phy: "802.11a" },
    { dataRate: 6, window: 16, stages: 6, propagation: "0 us" },
  ],
  [
    { ...DCF, phy: "leonardo-2013" },
    { mac: "slotted", window: 8, maxAttempts: "unlimited", propagation: "1 us" },
  ],
  [
    { ...DCF, phy: "bianchi-2000" },
    { window: 32, stages: 3, payloadBytes: 1023 },
  ],
  [{ ...DCF, distances: Float64Array.of(1, 2, 3) }, { stations: 3 }],
  [{ kind: "spectrum-sharing" }, { peakLimit: 1, averageLimit: 1, rate: 1 }],
])("%j has its defaults filled in", (experiment, defaults) => {
  expect(prepareStudy(experiment).described).toMatchObject(defaults);
});

test.each<[string, unknown, unknown[]]>([
  ["threshold", { from: 1, to: 2, points: 3 }, [1, 1.5, 2]],
  ["threshold", { from: 0.1, to: 100, points: 4, scale: "log" }, [0.1, 1, 10, 100]],
  ["threshold", { from: "-10 dB", to: "10 dB", points: 3 }, [0.1, 1, 10]],
  ["threshold", [4, "10 dB"], [4, 10]],
  ["errorRate", { from: 0, to: 0.3, points: 4 }, [0, 0.1, 0.2, 0.3]],
  ["stations", { from: 1, to: 3, points: 9 }, [1, 2, 3]],
  ["stations", Float64Array.of(2, 5), [2, 5]],
  ["propagation", { from: 0, to: "2 us", points: 3 }, ["0 us", "1 us", "2 us"]],
  ["maxAttempts", [7, "Unlimited"], [7, "unlimited"]],
])("a sweep of %s over %j gives %j", (key, values, axis) => {
  expect(prepareStudy({ ...DCF, sweep: { [key]: values } }).axes[key]).toEqual(axis);
});

test("a sweep is the full grid with the last key fastest, and wins over a fixed value", () => {
  const { points } = prepareStudy({
    ...CSMA,
    fading: "rice(kappa=9)",
    sweep: { "fading.kappa": [1, 2], load: [3, 4] },
  });
  expect(points.map(({ settings }) => `${settings.interferer} ${settings.load}`)).toEqual([
    "rice(kappa=1) 3",
    "rice(kappa=1) 4",
    "rice(kappa=2) 3",
    "rice(kappa=2) 4",
  ]);
});

test.each<[unknown, RegExp]>([
  [null, /a mapping of keys/],
  [{ load: 1 }, /^kind: this key is required/],
  [{ kind: "csma" }, /^load: this key is required/],
  [{ kind: "csma", stations: 5 }, /^arrivalRate: stations need this key/],
  [{ kind: "distribution", "variable.kappa": 1 }, /^variable: this key is required/],
  [{ ...CSMA, stations: 5 }, /^stations: load is for an infinite population/],
  [{ ...CSMA, propagation: 2 }, /^propagation: .*from 0 to 1/],
  [{ ...CSMA, interferers: 2 }, /belongs to kind outage/],
  [{ ...CSMA, samples: 10, precision: "1%" }, /^precision: samples fixes the effort/],
  [{ ...CSMA, seed: Number.NaN }, /^seed: expected a finite number, got NaN/],
  [{ ...CSMA, seed: [1, 2] }, /^seed: .*under sweep/],
  [{ ...CSMA, capture: "strongest", thresholdMode: "normalized" }, /^capture: .*singles out one packet/],
  [{ ...CSMA, capture: "strongest", meanSir: 2 }, /^capture: meanSir singles out/],
  [{ ...CSMA, capture: "strongest", interferer: "none" }, /^capture: an interferer unlike fading/],
  [{ ...OUTAGE, placement: "cell", meanSir: 2 }, /^placement: .*infinite in a cell/],
  [{ ...OUTAGE, placement: "cell", thresholdMode: "normalized" }, /^placement: .*infinite in a cell/],
  [{ ...OUTAGE, fading: "rayleigh / rayleigh", meanSir: 2 }, /^fading: .*this one is infinite/],
  [{ ...OUTAGE, addition: "coherent", fading: "nakagami(m=2)" }, /^addition: .*rayleigh, hoyt or rice/],
  [{ ...OUTAGE, method: "importance", fading: "none" }, /^method: .*use method: plain/],
  [{ ...OUTAGE, fading: "rice(kappa=1) * rice(kappa=2)", "fading.kappa": 3 }, /^fading.kappa: kappa occurs twice/],
  [{ ...DCF, phy: "bianchi-2000", mac: "standard" }, /^mac: .*use mac: slotted/],
  [{ ...DCF, phy: "802.11a", dataRate: 11 }, /^dataRate: .*use 6, 9, 12/],
  [{ ...DCF, propagation: 1 }, /^propagation: 1 needs a unit/],
  [{ ...DCF, stations: 3, distances: [1, 2] }, /^distances: .*2 distances for 3 stations/],
  [{ ...DCF, placement: "cell", distances: [1, 2] }, /^distances: .*both set the mean powers/],
  [{ ...DCF, sweep: { stations: new Array(2) } }, /^sweep.stations: .*got undefined/],
  [{ ...DCF, sweep: new Map([["stations", [1]]]) }, /^sweep: .*got a Map/],
  [{ ...DCF, sweep: { kind: ["csma"] } }, /^sweep.kind: .*top level/],
  [{ ...DCF, sweep: { stations: { from: 1, to: 5, step: 1 } } }, /a range needs points/],
  [{ ...DCF, sweep: { threshold: { from: 1, to: "9 dB", points: 2 } } }, /in the same unit/],
  [{ ...DCF, sweep: { errorRate: { from: 0, to: 1, points: 2, scale: "log" } } }, /log scale needs/],
  [{ ...DCF, sweep: { seed: { from: 1, to: 5001, points: 5001 }, stages: [1, 2] } }, /10002 points.*limit is 10000/],
  [{ ...RAYLEIGH, sweep: { seed: { from: 1, to: 5000, points: 5000 } } }, /45000 points.*limit is 10000/],
  [{ ...CSMA, tolerance: { meanDelay: "2%" } }, /^tolerance: meanDelay needs a finite population/],
  [{ ...CSMA, expected: { meanDelay: 2 } }, /^expected: meanDelay needs a finite population/],
  [{ ...LOADS, expected: [0.5] }, /^expected.throughput: .*one for each point/],
  [{ ...LOADS, expected: { throughput: "mine.csv" } }, /write expected: mine.csv/],
  [{ ...LOADS, expected: () => Number.NaN }, /^expected: the function's result at load 1 .*NaN/],
  [{ ...LOADS, expected: async () => 0.5 }, /got a Promise/],
  [
    { ...LOADS, expected: ({ load }: { load: number }) => (load > 1 ? 0.5 : { captureProbability: 0.5 }) },
    /return the same at each/,
  ],
])("%j is refused with the reason %s", (experiment, reason) => {
  expect(() => prepareStudy(experiment)).toThrow(InputError);
  expect(() => prepareStudy(experiment)).toThrow(reason);
});

describe("the user's own formula", () => {
  const share = ({ load }: Record<string, number>): number => load / (1 + load);

  test.each<[string, ExperimentInput["expected"]]>([
    ["a list", { throughput: [0.5, 0.75] }],
    ["a typed array for the first metric", Float64Array.of(0.5, 0.75)],
    ["a function", share],
    ["a function for one metric", { throughput: share }],
    ["a function that names its metrics", (point) => ({ throughput: share(point) })],
  ])("may be %s", (_, expected) => {
    expect(prepareStudy({ ...LOADS, expected }).expected).toEqual([{ throughput: 0.5 }, { throughput: 0.75 }]);
  });

  test("is exact unless a tolerance is stated", async () => {
    // Between two Rayleigh signals the outage is z / (1 + z).
    const verdictOf = async (factor: number, tolerance?: string): Promise<string> => {
      const expected = ({ threshold }: Record<string, number>): number => (factor * threshold) / (1 + threshold);
      return (await run({ ...OUTAGE, samples: 200_000, expected, tolerance }, { workers: 1 })).verdict;
    };
    expect(await verdictOf(1, "2%")).toBe("agree");
    expect(await verdictOf(1.02)).toBe("disagree");
    expect(await verdictOf(1.02, "5%")).toBe("agree");
  });
});

describe("the experiment in a result gives the same points again:", async () => {
  const given = [
    LOADS,
    { kind: "csma", precision: "1%", sweep: { load: [1, 1000] } },
    { kind: "csma", sweep: { load: [1, 1000] }, expected: () => 0.5, tolerance: "2%" },
    { ...CSMA, fading: "rice", "fading.kappa": 3, sweep: { "fading.omega": [1, 2] } },
    { ...CSMA, fading: "rice(kappa=1)", sweep: { "interferer.kappa": [1, 2] } },
    { ...CSMA, "fading.kappa": "3 dB", sweep: { fading: ["rice", "kappa-mu(mu=2)"] } },
    { ...DCF, propagation: "1%", sweep: { phy: ["802.11a", "bianchi-2000"], distances: [[1, 2], [1]] } },
    RAYLEIGH,
    { kind: "distribution", sweep: { variable: ["rayleigh", "rayleigh * rayleigh"] } },
  ].map((experiment) => ({ file: JSON.stringify(experiment), study: prepareStudy(experiment) }));

  test.each([...given, ...(await loadStudies(["experiments"], []))])("$file", ({ study }) => {
    const again = prepareStudy(JSON.parse(JSON.stringify(study.described)));
    for (const part of ["points", "expected", "tolerance", "described"] as const)
      expect(again[part]).toEqual(study[part]);
  });
});

test("the reference names every key and every metric", () => {
  const reference = readFileSync("docs/experiments.md", "utf8");
  const names = [...KINDS.flatMap(keyNames), ...KINDS.flatMap(metricNames)];
  expect(names.filter((name) => !reference.includes(`\`${name}\``))).toEqual([]);
});
