import { expect, test } from "vitest";
import type { FamilyFit, FitOptions } from "../../src/fit/result.js";
import { envelopes, fitOne, inWholeDecibels, slowRice, walkingAway } from "./readings.js";

/** FIT_SEEDS=100 measures the table in docs/fit.md. */
const SEEDS = Number(process.env.FIT_SEEDS ?? 0);

interface Case {
  readonly family: string;
  readonly truth: Record<string, number>;
  /** For the everyday run. Cases without any are too slow for it. */
  readonly seeds?: number;
  readonly record?: keyof typeof RECORDS;
}

type Recorded = [readings: Float64Array, options: FitOptions];

const RECORDS = {
  "500 exact": (law, seed) => [envelopes(law, 500, seed), { unit: "envelope" }],
  "50 exact": (law, seed) => [envelopes(law, 50, seed), { unit: "envelope" }],
  "500 in whole dB": (law, seed) => [inWholeDecibels(envelopes(law, 500, seed)), { unit: "dbm" }],
  "500 powers in tenths": (law, seed) => [
    envelopes(law, 500, seed).map((value) => Math.round(10 * value * value) / 10),
    { unit: "power" },
  ],
  "2000 in whole dB, falling 30 dB, window 50": (law, seed) => [
    inWholeDecibels(walkingAway(envelopes(law, 2000, seed))),
    { unit: "dbm", window: 50 },
  ],
  "2000 in whole dB, window 200": (law, seed) => [
    inWholeDecibels(envelopes(law, 2000, seed)),
    { unit: "dbm", window: 200 },
  ],
  "1000 in whole dB, lost below -6 dB": (law, seed) => [
    inWholeDecibels(envelopes(law, 1000, seed)).filter((level) => level >= -6),
    { unit: "dbm", floor: -6 },
  ],
  "1000 in whole dB, clipped at -6 dB": (law, seed) => [
    inWholeDecibels(envelopes(law, 1000, seed)).map((level) => Math.max(level, -6)),
    { unit: "dbm", floor: -6 },
  ],
  "5000 correlated": (_, seed, { kappa = 0 }) => [slowRice(kappa, 0.9, 5000, seed), { unit: "envelope" }],
} satisfies Record<string, (law: string, seed: number, truth: Case["truth"]) => Recorded>;

const CASES: Case[] = [
  { family: "rayleigh", truth: {}, seeds: 150 },
  { family: "rayleigh", truth: {}, seeds: 100, record: "500 powers in tenths" },
  { family: "rayleigh", truth: {}, seeds: 40, record: "5000 correlated" },
  { family: "rice", truth: { kappa: 3 }, seeds: 25 },
  { family: "rice", truth: { kappa: 0 }, seeds: 25 },
  { family: "rice", truth: { kappa: 3 }, record: "5000 correlated" },
  { family: "rice", truth: { kappa: 3 }, record: "2000 in whole dB, falling 30 dB, window 50" },
  { family: "rice", truth: { kappa: 30 }, record: "2000 in whole dB, window 200" },
  { family: "hoyt", truth: { eta: 0.2 } },
  { family: "hoyt", truth: { eta: 1 } },
  { family: "nakagami", truth: { m: 2 }, seeds: 100, record: "50 exact" },
  { family: "nakagami", truth: { m: 20 }, seeds: 150, record: "500 in whole dB" },
  { family: "weibull", truth: { alpha: 3 } },
  { family: "kappa-mu", truth: { kappa: 2, mu: 1.5 }, seeds: 15 },
  { family: "kappa-mu", truth: { kappa: 2, mu: 1.5 }, record: "500 in whole dB" },
  { family: "kappa-mu", truth: { kappa: 0, mu: 2 } },
  { family: "eta-mu", truth: { eta: 0.3, mu: 1 }, seeds: 5 },
  { family: "eta-mu", truth: { eta: 1, mu: 1 }, record: "500 in whole dB" },
  { family: "alpha-mu", truth: { alpha: 2.7, mu: 1.3 }, seeds: 15 },
  { family: "rice", truth: { kappa: 3 }, record: "1000 in whole dB, lost below -6 dB" },
  { family: "rice", truth: { kappa: 3 }, record: "1000 in whole dB, clipped at -6 dB" },
  { family: "fisher-snedecor", truth: { m: 1.5, ms: 4 } },
  { family: "twdp", truth: { kappa: 8, delta: 0.7 } },
  { family: "kappa-mu-shadowed", truth: { kappa: 10, mu: 1, m: 3 } },
];

/** P(at least `count` of `trials`), each with the chance p. */
function binomialTail(count: number, trials: number, p: number): number {
  let [below, term] = [0, (1 - p) ** trials];
  for (let k = 0; k < count; k++) {
    below += term;
    term *= ((trials - k) / (k + 1)) * (p / (1 - p));
  }
  return 1 - below;
}

const chosen = CASES.map((given) => ({ record: "500 exact" as const, ...given, seeds: SEEDS || (given.seeds ?? 0) }));

test.for(chosen.filter(({ seeds }) => seeds > 0))(
  "intervals cover and the test keeps its size for $family $truth, $record",
  { timeout: 1_000_000 },
  ({ family, truth, seeds, record }) => {
    const law = `${family}(${Object.entries(truth).map((pair) => pair.join("="))})`;
    const fits = Array.from({ length: seeds }, (_, seed) => {
      const [readings, options] = RECORDS[record](law, seed, truth);
      return fitOne(family, readings, options);
    });
    const counts: Record<string, number> = {};
    const expectRare = (name: string, chance: number, happened: (fit: FamilyFit) => boolean): void => {
      counts[name] = fits.filter(happened).length;
      expect.soft(binomialTail(counts[name], fits.length, chance), name).toBeGreaterThan(1e-4);
    };
    for (const [name, value] of Object.entries({ ...truth, omega: 1 })) {
      expectRare(
        `${name} missed`,
        0.05,
        ({ intervals }) => value < intervals[name].low || value > intervals[name].high,
      );
    }
    expectRare("rejected", 0.01, ({ goodnessOfFit }) => goodnessOfFit.verdict === "rejected");
    expectRare("p below 0.2", 0.2, ({ goodnessOfFit }) => (goodnessOfFit.pValue ?? 1) < 0.2);
    if (SEEDS) console.log(law, record, JSON.stringify(counts));
  },
);
