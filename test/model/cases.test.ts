import { describe, expect, test } from "vitest";
import { run } from "../../src/index.js";
import { readOverride, withOverrides } from "../../src/input/text/overrides.js";
import { differenceOf } from "../../src/run/experiment-identity.js";
import { pointKey } from "../../src/run/point-identity.js";
import { strictFailures } from "../../src/run/strict.js";
import { prepareStudy } from "../../src/run/study.js";
import { refusalOf, save, studyOf } from "../input/files.js";

const keysOf = (experiment) => prepareStudy(experiment).points.map(pointKey);
const WINDOWS = {
  kind: "dcf",
  window: 16,
  cases: { Standard: {}, "Wide window": { window: 128, stages: 3 } },
  against: "standard",
  sweep: { stations: [5, 10] },
};

describe("cases", () => {
  test("act as the slowest swept key, and overrule the top level", () => {
    const { points, against } = prepareStudy(WINDOWS);
    expect(against).toBe("Standard");
    expect(points.map(({ params }) => params)).toEqual(
      ["Standard", "Wide window"].flatMap((name) => [5, 10].map((stations) => ({ case: name, stations }))),
    );
    const { sweep } = WINDOWS;
    expect(keysOf(WINDOWS)).toEqual([
      ...keysOf({ kind: "dcf", window: 16, sweep }),
      ...keysOf({ kind: "dcf", window: 128, stages: 3, sweep }),
    ]);
  });

  const studies = [
    WINDOWS,
    { kind: "outage", fading: "rice(2)", cases: { a: {}, b: { "fading.kappa": "6 dB" }, c: { fading: "hoyt(0.2)" } } },
    { kind: "outage", "fading.kappa": 1, fading: "rice", cases: { a: {}, b: { fading: "kappa-mu(mu=2)" } } },
    {
      kind: "link",
      snr: "x dB",
      let: { x: 3 },
      cases: { low: {}, high: { let: { x: 9 } }, more: { "let.x": 20, samples: 10 } },
    },
    {
      kind: "csma",
      cases: { infinite: { load: 1 }, finite: { stations: 3, arrivalRate: 0.1 } },
      metrics: ["throughput", "meanDelay"],
    },
    { kind: "dcf", groups: [{ name: "a" }, { name: "b" }], cases: { like: {}, cheat: { "groups.a.window": 8 } } },
    { kind: "distribution", cases: { one: { variable: "rayleigh" }, two: { variable: "rayleigh * rayleigh" } } },
  ];

  test.each(studies)("%j is described so that it gives the same points, and may use its own folder", (experiment) => {
    const study = prepareStudy(experiment);
    const again = prepareStudy(JSON.parse(JSON.stringify(study.described)));
    expect([again.points, again.described]).toEqual([study.points, study.described]);
    expect(differenceOf(study.described, again.described)).toBeUndefined();
  });

  test("of a distribution share their default values of at", () => {
    const { points } = prepareStudy(studies.at(-1));
    const [one, two] = ["one", "two"].map((name) =>
      points.flatMap(({ params }) => (params.case === name ? params.at : [])),
    );
    expect([one.length > 1, two]).toEqual([true, one]);
  });

  test("may be added to a folder, where another top level may not", () => {
    const describe = (changes) => prepareStudy({ ...WINDOWS, ...changes }).described;
    const more = describe({ cases: { ...WINDOWS.cases, RTS: { access: "rts-cts" } }, metrics: ["meanDelay"] });
    expect(differenceOf(describe({}), more)).toBeUndefined();
    expect(differenceOf(describe({ cases: undefined, against: undefined }), more)).toBeUndefined();
    expect(differenceOf(describe({}), describe({ payloadBytes: 100 }))).toBe("payloadBytes is 1020 there");
  });

  test("are changed by --set", () => {
    const sets = ["cases.wide window.window=64", "cases.RTS 1.5={access: rts-cts}", "cases.RTS 1.5.stages=1"];
    expect(prepareStudy(withOverrides(WINDOWS, sets.map(readOverride))).cases).toEqual({
      Standard: {},
      "Wide window": { window: 64, stages: 3 },
      "RTS 1.5": { access: "rts-cts", stages: 1 },
    });
  });

  test.each([
    ["cases.m=2.fading=nakagami(m=3)", "m=2.fading", "nakagami(m=3)"],
    ["cases.Rice (K=3).window=8", "Rice (K=3).window", "8"],
    ["cases.a.let.k=n >= 2", "a.let.k", "n >= 2"],
  ])("may have = in a name that --set uses: %s", (written, key, value) => {
    expect(readOverride(written)).toEqual({ path: ["cases", key], value });
  });

  test("have a name under their let changed by --set", () => {
    const experiment = { kind: "dcf", window: "k + n", cases: { a: { let: { k: 8, n: 1 } } } };
    const { cases } = prepareStudy(withOverrides(experiment, [readOverride("cases.a.let.k=16")]));
    expect(cases).toEqual({ a: { "let.k": 16, "let.n": 1 } });
  });

  test("refuse a --set that all of them overrule", () => {
    const set = (cases, written) => () => withOverrides({ ...WINDOWS, cases }, [readOverride(written)]);
    expect(set({ a: { window: 8 }, b: { window: 9 } }, "window=4")).toThrow(/every case overrules/);
    expect(set({ a: { let: { k: 1 } }, b: { "let.k": 2, window: "k" } }, "let.k=4")).toThrow(/every case overrules/);
    expect(set(WINDOWS.cases, "window=4")().window).toBe("4");
  });

  test("are joined to a table by its column case, and are known to a function", () => {
    const table = save("mine.csv", "case,load,throughput\nb,1,0.3\na,2,0.2\na,1,0.1\nb,2,0.4\n");
    const text = `kind: csma\ncases:\n  a:\n  b: {capture: none}\nsweep: {load: [1, 2]}\nexpected: ${table}`;
    expect(studyOf(text).expected.map(({ throughput }) => throughput)).toEqual([0.1, 0.2, 0.3, 0.4]);
    const { expected } = prepareStudy({ ...WINDOWS, expected: (point) => point.case.length * point.window });
    expect(expected.map(({ throughput }) => throughput)).toEqual([128, 128, 1408, 1408]);
  });
});

describe("metrics", () => {
  test("are judged alone and in their order, so that no percentile makes a check approximate", async () => {
    const network = { kind: "dcf", stations: 3, samples: 2e4, tolerance: "5%", metrics: ["throughputMbps"] };
    const result = await run(network, { workers: 1 });
    expect([Object.keys(result.points[0].metrics), result.verdict]).toEqual([["throughputMbps"], "agree"]);
    expect(result.experiment.tolerance).toEqual({ throughputMbps: 0.05 });
    const link = await run({ kind: "link", snr: 3, samples: 1e3, metrics: "capacity, outage" }, { workers: 1 });
    expect(Object.keys(link.points[0].metrics)).toEqual(["capacity", "outage"]);
  });

  test("let the first steer the effort", async () => {
    const link = { kind: "link", snr: "20 dB", precision: "2%", method: "plain" };
    const [{ samples, metrics, precisionReached }] = (await run({ ...link, metrics: ["capacity"] }, { workers: 1 }))
      .points;
    expect([
      precisionReached,
      (metrics.capacity.high - metrics.capacity.low) / 2 / metrics.capacity.simulated < 0.02,
    ]).toEqual([true, true]);
    // The outage of 1% would take a million samples.
    expect(samples).toBeLessThan(2e4);
  });

  test("all count, also one that is too rare to settle", async () => {
    const result = await run(
      { kind: "dcf", stations: 2, samples: 2e3, metrics: ["throughput", "dropProbability"] },
      { workers: 1 },
    );
    expect([result.verdict, strictFailures(result).map(({ metric }) => metric)]).toEqual([
      "inconclusive",
      ["dropProbability"],
    ]);
  });
});

test.each([
  ["cases:\n  a: {}\n  b:\n    windw: 8", /x.yaml:5: cases.b.windw: unknown key; did you mean "window"/],
  ["cases:\n  a: {}\n  b:\n    dataRate: 7", /x.yaml:5: cases.b.dataRate: 802.11b has no rate of 7/],
  ["cases:\n  a: {window: [8, 16]}", /x.yaml:3: cases.a.window: expected one value/],
  ["cases:\n  a: {title: A}", /x.yaml:3: .*holds for the whole experiment/],
  ["cases:\n  a: {window: 8}\nsweep: {window: [16]}", /x.yaml:3: .*swept too/],
  ["cases:\n  a: {let.k: 8}", /x.yaml:3: .*no key or formula reads k/],
  [
    "fading: rice\nfading.kappa: 3\ncases:\n  a: {fading: rice(9)}",
    /x.yaml:5: cases.a.fading: fading.kappa at the top/,
  ],
  [
    "groups: [{name: g}]\ngroups.g.window: 8\ncases:\n  a: {groups: [{name: g, window: 64}]}",
    /x.yaml:5: cases.a.groups: groups.g.window at the top/,
  ],
  ["cases:\n  a: 3", /x.yaml:3: cases.a: expected keys with values/],
  ["cases: [a, b]", /x.yaml:2: cases: expected names with keys/],
  ["case: a", /x.yaml:2: .*under cases/],
  ["cases: {Narrow: {}, Wide: {}}\nagainst: Wode", /x.yaml:3: against: no case is called "Wode"; did you mean "Wide"/],
  ["against: a", /x.yaml:2: against: .*two or more under cases/],
  ["metrics: [througput]", /x.yaml:2: metrics: .*did you mean "throughput"/],
  ["metrics: []", /x.yaml:2: metrics: expected a list/],
  ["metrics: [fairness, fairness]", /listed twice/],
  ["metrics: [throughput]\ntolerance: {meanDelay: 5%}", /x.yaml:3: tolerance: meanDelay is not among metrics/],
])("%j is refused with its line", (lines, message) => {
  expect(refusalOf(`kind: dcf\n${lines}`)).toMatch(message);
});
