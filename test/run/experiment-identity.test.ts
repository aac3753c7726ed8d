import { expect, test } from "vitest";
import { run } from "../../src/node/run.js";
import { differenceOf, supersedes } from "../../src/run/experiment-identity.js";
import { prepareStudy } from "../../src/run/study.js";

const described = (keys: object) => prepareStudy({ kind: "csma", ...keys }).described;
const overKappa = { load: 1, fading: "kappa-mu(kappa=1, mu=1)", sweep: { "fading.kappa": [1, 2] } };
const overLaws = { load: 1, sweep: { fading: ["rayleigh", "nakagami(m=2)"] } };

test.each([
  [overKappa, { ...overKappa, "fading.mu": 4 }],
  [overKappa, { ...overKappa, fading: "kappa-mu(kappa=1, mu=2)" }],
  [overLaws, { ...overLaws, interferer: "none" }],
  [{ load: 5 }, { stations: 3, arrivalRate: 0.1 }],
  [{ sweep: { load: [1, 2] } }, { stations: 3, arrivalRate: 0.1 }],
  [{ load: 5 }, { load: 5, meanSir: 2 }],
  [{ load: 5 }, { load: 5, seed: 2 }],
  [{ load: 5 }, { kind: "outage" }],
])("%j and %j are different experiments", (a, b) => {
  expect(differenceOf(described(a), described(b))).toBeDefined();
  expect(differenceOf(described(b), described(a))).toBeDefined();
});

test.each([
  [{ load: 5 }, { load: 5, samples: 7, title: "Again", model: "published", tolerance: 0.1 }],
  [{ load: 5 }, { sweep: { load: [1, 2], threshold: [3] } }],
  [overKappa, { ...overKappa, sweep: { "fading.kappa": [7], seed: [2, 3] } }],
  [overKappa, { load: 1, fading: "kappa-mu(kappa=2, mu=1)" }],
  [overLaws, { load: 1, fading: "nakagami(m=2)" }],
])("%j and %j may share a folder", (a, b) => {
  expect(differenceOf(described(a), described(b))).toBeUndefined();
  expect(differenceOf(described(b), described(a))).toBeUndefined();
});

test("results are superseded only by the same points with as many samples and the same judging", async () => {
  const resultOf = (keys: object) => run({ kind: "csma", ...overKappa, samples: 100, ...keys });
  const earlier = await resultOf({});
  const changes = [
    { samples: 200 },
    { samples: 50 },
    { "fading.mu": 4 },
    { confidence: 0.9 },
    { sweep: { "fading.kappa": [1] } },
  ];
  const later = await Promise.all(changes.map(resultOf));
  expect(later.map((result) => supersedes(result, earlier))).toEqual([true, false, false, false, false]);
});
