import { expect, test } from "vitest";
import { prepareStudy } from "../../src/run/study.js";
import { fieldsOf } from "../../src/web/worker/fields.js";
import { Session } from "../../src/web/worker/session.js";

const STUDY = {
  kind: "csma",
  protocol: "aloha",
  capture: "none",
  metrics: ["throughput"],
  cases: { Pure: {}, Slotted: { slotted: true } },
  against: "Pure",
  figure: { yLabel: "The answer" },
};

test.each([
  ["throughput", { sweep: { load: [0.5, 1, 2] } }],
  ["solution", { solve: { for: "load", between: [0.1, 5], maximize: "throughput" } }],
])("a study opens on its %s, with no dial for the load", async (name, keys) => {
  const study = prepareStudy({ ...STUDY, ...keys });
  const { view } = await new Session(study).open("", 60);
  expect(view?.figure).toMatchObject({ name, svg: expect.stringContaining("The answer") });
  expect(fieldsOf(study, {}).find(({ name }) => name === "load")?.dial.type).toBe("note");
});

test("a study with named random variables opens, and keeps its other dials", async () => {
  const keys = { kind: "link", let: { X: "power(rice(3))" }, gain: "X/(1 + X)", metrics: ["outage"] };
  const study = prepareStudy({ ...keys, sweep: { snr: [10, 100] } });
  const { view } = await new Session(study).open("", 60);
  expect(view?.figure).toMatchObject({ name: "outage" });
  expect(fieldsOf(study, {}).map(({ dial }) => dial.id)).toContain("threshold");
});
