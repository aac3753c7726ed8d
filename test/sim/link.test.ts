import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { readJsonLines } from "../data.js";
import { expectToCover, metricsOf, simulate } from "../simulation.js";

const SAMPLES = 2e5;
const isCommon = (chance: number) => chance * SAMPLES > 500 && Math.abs(1 - chance) * SAMPLES > 500;

test.each(readJsonLines("link.jsonl").filter(({ experiment }) => experiment))(
  "symbols sent over $experiment meet the reference",
  async (row) => {
    const metrics = await simulate({ ...row.experiment, method: "plain", samples: SAMPLES });
    expectToCover(metrics.capacity, row.metrics.capacity, 0.1);
    for (const [name, truth] of Object.entries(row.metrics))
      if (isCommon(truth)) expectToCover(metrics[name], truth, 0.4);
  },
);

const MODULATED = readJsonLines("modulations.jsonl");
const ERROR_RATES = ["symbolErrorRate", "bitErrorRate"];

test.each(MODULATED.filter(({ metrics }) => isCommon(metrics.bitErrorRate)))(
  "the errors of $experiment meet the reference",
  async ({ experiment, metrics }) => {
    const found = await simulate({ ...experiment, method: "plain", samples: SAMPLES });
    for (const name of ERROR_RATES) expectToCover(found[name], metrics[name], 0.4);
  },
);

test.each(MODULATED.filter(({ experiment }) => ["27 dB", "120 dB"].includes(experiment.snr)))(
  "the weighted errors of $experiment meet the reference",
  async ({ experiment, metrics }) => {
    const found = await simulate({ ...experiment, method: "importance", samples: 3e4 });
    for (const name of ERROR_RATES) expectToCover(found[name], metrics[name], 0.25);
  },
);

test.each([
  ["dbpsk", "dpsk"],
  ["4-qam", "qpsk"],
  ["4PSK", "qpsk"],
])("%s names the same point as %s", async (...names) => {
  const [synonym, standard] = await Promise.all(
    names.map((modulation) => metricsOf({ kind: "link", modulation, snr: 3, snrPer: "bit", samples: 5000 })),
  );
  expect(synonym).toEqual(standard);
});

test.each([
  { fading: "rayleigh", snr: "100 dB", modulation: "8-psk" },
  { gain: "sum(power(rice(3)), 2)", snr: "45 dB", modulation: "16-qam" },
  { gain: "best(power(rayleigh), 3)", snr: "33 dB", modulation: "dpsk" },
])("importance sampling finds the rare events of %j", async (link) => {
  const { outage, symbolErrorRate, bitErrorRate } = await metricsOf({
    kind: "link",
    method: "importance",
    samples: 1e5,
    ...link,
  });
  expect(outage.analytic).toBeLessThan(1e-9);
  for (const metric of [outage, symbolErrorRate, bitErrorRate]) expectToCover(metric, metric.analytic, 0.2);
});

test("importance sampling takes a sum in kind: outage", async () => {
  const { outage } = await simulate({
    kind: "outage",
    method: "importance",
    fading: "sum(power(rayleigh), 2)^0.5",
    threshold: 1e-5,
    samples: 1e5,
  });
  // The signal's share of the total power follows Beta(2, 2).
  const share = 1e-5 / (1 + 1e-5);
  expectToCover(outage, 3 * share ** 2 - 2 * share ** 3, 0.1);
});

test("the diversity order is that of the combined branches", async () => {
  const { points } = await run(
    { kind: "link", gain: "sum(power(nakagami(1.5)), 3)", snr: 100 },
    { only: "analytic", workers: 1 },
  );
  expect(points[0].diversityOrder).toBeCloseTo(4.5, 12);
});

test.each(["none + power(alpha-mu(alpha=1, mu=0.5))", "3 + power(nakagami(0.05))"])(
  "the pole of %s raises no false alarm",
  async (variable) => {
    expect((await run({ kind: "distribution", variable, samples: 1e5 }, { workers: 1 })).verdict).toBe("agree");
  },
);
