import { relative } from "node:path";
import { expect, test } from "vitest";
import { refusalOf, save, studyOf } from "./files.js";

const CSMA = "kind: csma\nload: 1\n";
const SWEPT = "kind: csma\nsweep:\n  Load: [1, 2]\n  seed: [7, 8]\n";

test.each<[string, string[], object]>([
  ["", ["threshold=10dB", "LOAD = 2"], { threshold: 10, load: 2 }],
  ["", ["load=2", "load=3"], { load: 3 }],
  ["", ['load="2"'], { load: 2 }],
  ["", ["title=[draft] a=b: c"], { title: "[draft] a=b: c" }],
  ["", ["load=[2,3]"], { sweep: { load: [2, 3] } }],
  ["", ["sweep.load={from:1,to:100,points:3,scale:log}"], { sweep: { load: [1, 10, 100] } }],
  ["seed: -1", ["seed=2"], { seed: 2 }],
  ["fading: rice(kappa=1)", ["fading.κ=10 dB"], { fading: "rice(kappa=10)", interferer: "rice(kappa=10)" }],
  ["fading: rice\nfading.kappa: 2", ["fading=rice(kappa=7)"], { fading: "rice(kappa=7)" }],
  ["", ["fading.kappa=3", "fading=rice"], { fading: "rice(kappa=3)" }],
  ["tolerance: 2%", ["tolerance.captureProbability=5%"], { tolerance: { throughput: 0.02, captureProbability: 0.05 } }],
  ["expected: {Throughput: 0.4}", ["expected.throughput=0.5"], { expected: { throughput: [0.5] } }],
  ["", ["expected={throughput:0.5}"], { expected: { throughput: [0.5] } }],
])("%j with %j", (lines, sets, described) => {
  expect(studyOf(CSMA + lines, ...sets).described).toMatchObject(described);
});

test("a key that is set is no longer swept", () => {
  expect(studyOf(SWEPT, "load=5")).toMatchObject({ fixed: { load: 5 }, points: { length: 2 } });
});

test("a key that is swept anew keeps its place in the order of the points", () => {
  const params = studyOf(SWEPT, "load=[3, 4]").points.map((point) => Object.values(point.params).join());
  expect(params).toEqual(["3,7", "3,8", "4,7", "4,8"]);
});

test("lists stay lists where a key takes one", () => {
  expect(studyOf("kind: dcf", "distances=[1, 2]").fixed.distances).toEqual([1, 2]);
  expect(studyOf("kind: distribution\nvariable: rayleigh\nat: [1, 2]", "sweep.at=[3]").axes.at).toEqual([3]);
});

test("one way of fixing the effort replaces the other", () => {
  expect(studyOf(`${CSMA}precision: 1%\nmaxSamples: 50`, "samples=10").points[0].effort).toEqual({ samples: 10 });
  expect(studyOf(`${CSMA}sweep: {samples: [5, 6]}`, "precision=2%").points).toMatchObject([
    { effort: { precision: 0.02 } },
  ]);
});

test("a file of expected values is named from the current folder", () => {
  const path = relative(".", save("mine.csv", "0.25"));
  expect(studyOf(CSMA, `expected=${path}`).expected).toEqual([{ throughput: 0.25 }]);
});

test.each([
  [["load"], /expected key=value/],
  [["load="], /^x.yaml: --set load: the value is missing/],
  [["lod=1"], /^x.yaml: --set lod: .*did you mean "load"/],
  [["load=0,5"], /^x.yaml: --set load: "0,5" has a comma/],
  [["load=[1, 2"], /^--set load: the bracket \[ .* never closed/],
  [["load=[1, -2]"], /^x.yaml: --set sweep.load: -2 is out of range/],
  [["fading.kappa=5"], /--set fading.kappa: "rayleigh" has no parameter kappa/],
  [["samples=10", "precision=1%"], /--set precision: .*keep one/],
])("%j is refused", (sets, message) => {
  expect(refusalOf(CSMA, ...sets)).toMatch(message);
});

test("a mapping given to backoff is one rule, and a list is a sweep", () => {
  const describedWith = (set: string) => studyOf("kind: dcf\ngroups: [{name: a}]", set).described;
  expect(describedWith("backoff={failure: 3 * W}")).toMatchObject({ backoff: { failure: "3 * W" } });
  expect(describedWith("groups.a.backoff={counter: 7}")).toMatchObject({ groups: [{ backoff: { counter: "7" } }] });
  expect(describedWith("backoff=[eca, {counter: 7}]")).toMatchObject({ sweep: { backoff: ["eca", { counter: "7" }] } });
  expect(refusalOf("kind: dcf", "backoff.failure=W")).toContain("a rule is given whole");
});
