import { expect, test } from "vitest";
import { readOverride, withOverrides } from "../../src/input/text/overrides.js";
import { differenceOf } from "../../src/run/experiment-identity.js";
import { prepareStudy } from "../../src/run/study.js";
import { Sandbox } from "../cli/command.js";

const CSMA = { kind: "csma", sweep: { propagation: [0, 0.1], load: [1, 2, 3] } };
const described = (keys) => prepareStudy({ ...CSMA, ...keys }).described;

test("the keys are described in their standard spelling, and read the same again", () => {
  const experiment = described({ figure: { X: "Load", y_scale: "LOG", yRange: ["0.01", 1], errors: "no" } });
  expect(experiment.figure).toEqual({ x: "load", yScale: "log", yRange: [0.01, 1], errors: false });
  expect(prepareStudy(experiment).described).toEqual(experiment);
});

test.each([
  ["log", "figure: expected keys with values"],
  [{ ylable: "S" }, 'figure.ylable: unknown key; did you mean "yLabel"?'],
  [{ x: "threshold" }, 'figure.x: "threshold" is not a swept key; use one of: propagation, load'],
  [{ x: "case" }, 'figure.x: "case" is not a swept key'],
  [{ x: "propagation", xScale: "log" }, "figure.xScale: a log scale needs numbers above 0, and propagation takes 0"],
  [{ yScale: "log", yRange: [0, 1] }, "figure.yRange: a log scale cannot reach 0"],
  [{ yRange: [1, 1] }, "figure.yRange: 1 is not below 1"],
  [{ yRange: [0, 1, 2] }, "figure.yRange: expected the two ends"],
  [{ yLabel: "long ".repeat(20) }, "would not fit an axis"],
  [{ groups: true }, "figure.groups: the experiment has no groups"],
])("%j is refused", (figure, message) => {
  expect(() => described({ figure })).toThrow(message);
});

test("a refusal gives the line", async () => {
  const box = new Sandbox({ "a.yaml": "kind: csma\nload: 1\nfigure:\n  errors: false\n  x: load\n" });
  const { status, stderr } = await box.fadesim("run", "a.yaml");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/a\.yaml:5\b.*figure\.x/)]);
});

test("--set changes one key of the figure, and a label stays text", () => {
  const overrides = ["figure.yScale=log", "figure.yRange=[0.1, 1]", "figure.xLabel=[G] load"].map(readOverride);
  expect(described(withOverrides({ figure: { errors: false } }, overrides)).figure).toEqual({
    errors: false,
    yScale: "log",
    yRange: [0.1, 1],
    xLabel: "[G] load",
  });
});

test("another figure is not another experiment", () => {
  expect(differenceOf(described({ figure: { x: "load" } }), described({ figure: { errors: false } }))).toBeUndefined();
});
