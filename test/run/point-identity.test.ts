import { expect, test } from "vitest";
import { differenceOf } from "../../src/run/experiment-identity.js";
import { Job } from "../../src/run/job.js";
import { pairedBy } from "../../src/run/pairing.js";
import { pointIdentity, pointKey } from "../../src/run/point-identity.js";
import { prepareStudy } from "../../src/run/study.js";
import { pointOf, readJsonLines } from "../data.js";

const released = readJsonLines("format-1/identities.jsonl");

/** Where a model has been corrected, a point must not reuse its old samples. */
const mayBeCorrected = ({ mac, access, errorRate, propagation, maxAttempts, window, stages }) =>
  (access === "rts-cts" && errorRate > 0) ||
  (mac === "standard" && (errorRate > 0 || propagation !== "0 us" || maxAttempts < 7 || window < 16 || stages < 5));
const untouched = released.filter(({ described }) => !mayBeCorrected(described));

test("every stored experiment that no correction touches keeps the key and the batches of the first release", () => {
  expect(untouched.length).toBeGreaterThan(0.75 * released.length);
  for (const { experiment, described, key, limit, firstStage } of untouched) {
    expect(new Job(pointOf(described)), JSON.stringify(described)).toMatchObject({ key, limit, firstStage });
    expect(new Job(pointOf(experiment)), JSON.stringify(experiment)).toMatchObject({ key, limit });
  }
});

test("every experiment as it was written may use its old folder", () => {
  for (const { experiment, described } of released) {
    expect(differenceOf(described, prepareStudy(experiment).described)).toBeUndefined();
  }
});

test.each([
  [{}, undefined],
  [{ arrivalRate: 5 }, undefined],
  [{ counting: "edca" }, undefined],
  [{ errorRate: 0.1, capture: "none" }, undefined],
  [{ maxAttempts: 1, mac: "slotted" }, undefined],
  [{ maxAttempts: 1, arrivalRate: 5, engine: "events" }, undefined],
  [{ counting: "edca", groups: [{ name: "a" }, { name: "b", arrivalRate: 5 }] }, ["idle access"]],
  [{ errorRate: 0.1, maxAttempts: "unlimited" }, ["wait after an error"]],
  [{ maxAttempts: 1 }, ["time of a drop"]],
])("the identity of %j names the corrections %j", (keys, corrections) => {
  expect(pointIdentity(pointOf({ kind: "dcf", ...keys }))[2].corrections).toEqual(corrections);
});

function reordered(value) {
  if (!value || typeof value !== "object" || Array.isArray(value)) return value;
  const fields = Object.entries(value).map(([name, field]) => [name, reordered(field)]);
  return Object.fromEntries([["addedLater", 1], ...fields.reverse()]);
}

test("neither the order of a scenario's fields nor a new one changes its key", () => {
  for (const { described, key } of untouched) expect(pointKey(reordered(pointOf(described)))).toBe(key);
});

test("values that another Node rounded otherwise are paired, and other values are not", () => {
  const threshold = 316.22776601683796;
  const [rounded, other] = [threshold * (1 + Number.EPSILON), threshold * (1 + 1e-13)];
  const find = pairedBy([{ params: { threshold: 1 } }, { params: { threshold } }]);
  expect(find({ params: { threshold: rounded } })).toEqual({ params: { threshold } });
  expect(find({ params: { threshold: other } })).toBeUndefined();

  const at = (value) => prepareStudy({ kind: "outage", threshold: value }).described;
  expect(differenceOf(at(rounded), at(threshold))).toBeUndefined();
  expect(differenceOf(at(other), at(threshold))).toMatch(/threshold/);
});
