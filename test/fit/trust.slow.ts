import { describe, expect, test } from "vitest";
import { candidatesFor } from "../../src/fit/estimation/candidates.js";
import { screen } from "../../src/fit/screening/screen.js";
import { distribution, fit } from "../../src/index.js";
import { envelopes, inDecibels, inWholeDecibels, slowRice } from "./readings.js";

const DBM = { unit: "dbm" } as const;
const rssi = (count: number, seed = 1) => [
  ...inWholeDecibels(envelopes(`rice(kappa=3, omega=${10 ** -7.8})`, count, seed)),
];
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const rice = ({ fits }) => fits.find(({ family }) => family === "rice");

describe("values that are not readings", () => {
  test.each([
    [-200, 1],
    [-128, 6],
    [127, 2],
    [100, 30],
    [0, 1],
  ])("%d, %d times, is named and left out", (value, count) => {
    const clean = rssi(300);
    const { values, leftOut } = screen(Float64Array.from(clean.toSpliced(7, 0, ...Array(count).fill(value))), DBM);
    expect([[...values], leftOut]).toEqual([clean, [{ value, count, index: 7, reason: "impossible" }]]);
  });

  test("the answer is then that of the clean record", () => {
    const [clean, marked] = [fit(rssi(300), DBM), fit([...rssi(300), -200], DBM)];
    expect(marked).toMatchObject({ fits: clean.fits, leftOut: [{ value: -200, first: 301 }] });
    expect(marked.warnings[0].message).toContain("-200 (once, at reading 301)");
  });

  test("a doubtful one is warned of, and left out only as one that decides, until it is named", () => {
    const readings = [...rssi(300), -141];
    const kept = fit(readings, DBM);
    expect([kept.leftOut, codes(kept)]).toEqual([
      [{ value: -141, count: 1, first: 301, reason: "influential" }],
      expect.arrayContaining(["doubtful", "influential"]),
    ]);
    expect(fit(readings, { ...DBM, missing: [-141] }).fits).toEqual(kept.fits);
  });

  test.each([
    "rayleigh",
    "nakagami(0.3)",
    "rice(30)",
    "weibull(0.8)",
    "lognormal(sigma=12)",
    "fisher-snedecor(m=1, ms=1.5)",
    "twdp(kappa=50, delta=1)",
  ])("the deep fades of %s survive", (law) => {
    const all = inDecibels(envelopes(`0.0001 * ${law}`, 2000 * 100));
    const records = Array.from({ length: 2000 }, (_, i) =>
      all.slice(100 * i, 100 * (i + 1)).map((level) => (i % 2 ? Math.round(level) : level)),
    );
    expect(records.filter((record) => screen(record, DBM).leftOut.length > 0).length).toBeLessThan(2);
  });
});

test.each([
  ["lost", (levels: number[]) => levels.filter((level) => level >= -84)],
  ["clipped", (levels: number[]) => levels.map((level) => Math.max(level, -84))],
])("weak readings that were %s draw a hint, and the floor recovers the law", (weaker, cut) => {
  const readings = cut(rssi(4000));
  expect(fit(readings, DBM).warnings).toContainEqual({
    code: "floor",
    message: expect.stringContaining("--floor -84"),
  });
  const result = fit(readings, { ...DBM, floor: -84 });
  expect(result).toMatchObject({ floor: { weaker }, recommended: expect.stringMatching(/^rice/) });
  expect(Math.abs(rice(result).params.kappa - 3)).toBeLessThan(0.4);
  expect(10 * Math.log10(rice(result).params.omega)).toBeCloseTo(-78, 0);
});

test("correlation does not buy a law with more parameters", () => {
  const { recommended, fits } = fit(slowRice(0, 0.99, 3000, 2), { unit: "envelope" });
  const aicOf = (name: string) => fits.find(({ family }) => family === name).aic;
  expect(aicOf("rayleigh")).toBeGreaterThan(aicOf("alpha-mu") + 10);
  expect(recommended).toBe("rayleigh");
});

test("complex readings give the fit of their magnitudes", () => {
  const sizes = envelopes("nakagami(2)", 60);
  const parts = [...sizes].map((size, i) => [size * Math.cos(i), size * Math.sin(i)]);
  expect(rice(fit(parts, { unit: "iq" })).params.kappa).toBeCloseTo(
    rice(fit(sizes, { unit: "envelope" })).params.kappa,
    4,
  );
});

test.each([
  ["fisher-snedecor", { m: 1.7, ms: 2.5 }],
  ["twdp", { kappa: 4, delta: 0.6 }],
  ["twdp", { kappa: 300, delta: 0.95 }],
  ["kappa-mu-shadowed", { kappa: 4, mu: 0.7, m: 1.5 }],
])("the quick form of %s %j is the law that experiments use", (family, values) => {
  const { law, shift } = candidatesFor(1)
    .find((candidate) => candidate.family === family)
    .levels(values);
  const exact = distribution(`power(${family}(${Object.entries(values).map((pair) => pair.join("="))}))`);
  for (const x of [1e-4, 0.3, 1, 2.2]) {
    const level = Math.log(x) - shift;
    expect(law.logDensity(level)).toBeCloseTo(Math.log(x * exact.pdf(x)), 8);
    expect([law.logCdf(level), law.logSf(level)]).toEqual(
      [exact.cdf(x), exact.sf(x)].map((tail) => expect.closeTo(Math.log(tail), 8)),
    );
  }
});
