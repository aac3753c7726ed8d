import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { z } from "zod";
import { experimentSchema } from "../../src/model/experiment/schema.js";
import { loadStudies } from "../../src/node/experiment-files.js";

const committed = JSON.parse(readFileSync("experiment.schema.json", "utf8"));
const validator = z.fromJSONSchema(committed);

function accepts(experiment: unknown): boolean {
  return validator.safeParse(experiment).success;
}

test("the committed schema is current; npm run schema renews it", () => {
  expect(committed).toEqual(experimentSchema());
});

test("it accepts the shipped experiments, as written and with their defaults filled in", async () => {
  const names = readdirSync("experiments").filter((name) => name.endsWith(".yaml"));
  expect(names.filter((name) => !accepts(parse(readFileSync(`experiments/${name}`, "utf8"))))).toEqual([]);
  expect((await loadStudies(["experiments"], [])).filter(({ study }) => !accepts(study.described))).toEqual([]);
});

test.each([
  ["threshold: −3 dB", true],
  ["samples: 1_000_000", true],
  ["maxAttempts: unlimited", true],
  ["fading.kappa: 6 dB", true],
  ["sweep: {fading.mu: {from: 1, to: 4, points: 3, scale: log}}", true],
  ["expected: {meanDelay: [12 ms, 0.02]}", true],
  ["let: {k: 3, W: 2^k}\nwindow: W\nsweep: {let.k: [3, 4]}\nformula: {throughput: 1/W}", true],
  ["formula: {througput: 1/2}", false],
  ["treshold: 3", false],
  ["fading.kapa: 3", false],
  ["sweep: {statons: [2, 5]}", false],
  ["tolerance: {througput: 2%}", false],
  ["load: 5", false],
  ["capture: frist", false],
  ["stations: 2.5", false],
  ["errorRate: 2", false],
  ["propagation: 1", false],
])("for dcf, %j is accepted: %s", (line, accepted) => {
  expect(accepts(parse(`kind: dcf\n${line}`))).toBe(accepted);
});
