import { expect, test } from "vitest";
import { differenceOf } from "../../src/run/experiment-identity.js";
import { Job } from "../../src/run/job.js";
import { pairedBy } from "../../src/run/pairing.js";
import { pointKey } from "../../src/run/point-identity.js";
import { prepareStudy } from "../../src/run/study.js";
import { pointOf, readJsonLines } from "../data.js";

const released = readJsonLines("format-1/identities.jsonl");

test("every stored experiment keeps the key and the batches that the first release gave it", () => {
  for (const { described, key, limit, firstStage } of released) {
    expect(new Job(pointOf(described)), JSON.stringify(described)).toMatchObject({ key, limit, firstStage });
  }
});

test("every experiment as it was written keeps its key and its effort, and may use its old folder", () => {
  for (const { experiment, described, key, limit } of released) {
    // The one correction: the long retry limit now holds by default, so such a point must not reuse its old samples.
    const { access, errorRate, maxAttempts } = experiment;
    const corrected = access === "rts-cts" && errorRate > 0 && !maxAttempts && described.phy.startsWith("802.11");
    const job = new Job(pointOf(experiment));
    expect([job.key === key, job.limit], JSON.stringify(experiment)).toEqual([!corrected, limit]);
    expect(differenceOf(described, prepareStudy(experiment).described)).toBeUndefined();
  }
});

function reordered(value) {
  if (!value || typeof value !== "object" || Array.isArray(value)) return value;
  const fields = Object.entries(value).map(([name, field]) => [name, reordered(field)]);
  return Object.fromEntries([["addedLater", 1], ...fields.reverse()]);
}

test("neither the order of a scenario's fields nor a new one changes its key", () => {
  for (const { described, key } of released) expect(pointKey(reordered(pointOf(described)))).toBe(key);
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
