import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { distribution, InputError, sampler } from "../../src/index.js";

const COUNT = 200_000;
/** √n·D exceeds this once in 100,000 tests. */
const KOLMOGOROV_LIMIT = 2.47;

const LAWS = [
  "rayleigh(omega=3)",
  "rice(kappa=3, omega=3)",
  "hoyt(eta=0.2, omega=3)",
  "weibull(alpha=3, omega=3)",
  ...[0.5, 0.9999, 1.0001, 40].map((m) => `nakagami(m=${m}, omega=3)`),
  ...[0.05, 0.3, 0.5, 0.5099, 0.5101, 0.7, 1.5, 1.7, 30].map((mu) => `kappa-mu(kappa=2, mu=${mu}, omega=3)`),
  ...[0, 1e-6, 1000].map((kappa) => `kappa-mu(kappa=${kappa}, mu=0.4, omega=3)`),
  ...[0.002, 0.3, 1, 7].flatMap((eta) => [0.2, 1.7].map((mu) => `eta-mu(eta=${eta}, mu=${mu}, omega=3)`)),
  "eta-mu(eta=-0.6, mu=1, format=2, omega=3)",
  ...[0.8, 2.7, 12].flatMap((alpha) => [0.3, 1.7].map((mu) => `alpha-mu(alpha=${alpha}, mu=${mu}, omega=3)`)),
  ...[0.3, 0.7, 2.5].map((mu) => `kappa-mu-shadowed(kappa=4, mu=${mu}, m=1.5, omega=3)`),
  "fisher-snedecor(m=1.7, ms=6, omega=3)",
  "alpha-kappa-mu(alpha=2.7, kappa=2, mu=0.7, omega=3)",
  "alpha-eta-mu(alpha=1.5, eta=0.3, mu=0.7, omega=3)",
  "twdp(kappa=10, delta=0.9, omega=3)",
  "ftr(kappa=10, delta=0.6, m=2, omega=3)",
];

const COMPOUNDS = [
  "alpha-mu(alpha=2.7, mu=1.3, rhat=2)",
  "lognormal(sigma=6)",
  "rice(kappa=3) * lognormal(sigma=4)",
  "power(rice(kappa=3)) / sum(power(hoyt(eta=0.2)), 3)",
  "power(rayleigh + weibull(alpha=3))",
  "power(sum(nakagami(m=2), 2) / power(rayleigh))",
  "none + rayleigh",
  "2 * rice(3)^-0.8 / 5",
  "max(rayleigh, nakagami(2), 0.5 * weibull(3))",
  "min(rayleigh, rice(3))",
  "best(rayleigh, 5)",
  "best(hoyt(0.2), 7, 3)",
];

const draw = (expression: string, count = COUNT) => sampler(expression).fill(new Float64Array(count));

test.each([...LAWS, ...COMPOUNDS])("%s passes Kolmogorov–Smirnov", (expression) => {
  const [sorted, { cdf }] = [draw(expression).sort(), distribution(expression)];
  let gap = 0;
  for (let i = 49; i < COUNT; i += 100) gap = Math.max(gap, Math.abs(cdf(sorted[i]) - (i + 0.5) / COUNT));
  expect(gap * Math.sqrt(COUNT)).toBeLessThan(KOLMOGOROV_LIMIT);
});

test.each(LAWS)("%s has mean power omega", (expression) => {
  const mean = draw(expression).reduce((sum, r) => sum + r * r, 0) / COUNT;
  const error = Math.sqrt((distribution(expression).moment(4) - 9) / COUNT);
  expect(Math.abs(mean - 3)).toBeLessThan(4.5 * error);
});

test.each(["rayleigh", "kappa-mu(kappa=2, mu=0.7)", "eta-mu(eta=0.3, mu=1.7)", "alpha-mu(alpha=2.7, mu=0.3)"])(
  "both tails of %s hold their mass beyond the table",
  (expression) => {
    const [values, { quantile }] = [draw(expression, 5e6), distribution(expression)];
    for (const tail of [1e-3, 1e-4, 1e-5]) {
      const [low, high, expected] = [quantile(tail), quantile(1 - tail), tail * values.length];
      const counts = [0, 0];
      for (let i = 0; i < values.length; i++) if (values[i] < low || values[i] > high) counts[+(values[i] > high)]++;
      for (const count of counts) expect(Math.abs(count - expected)).toBeLessThan(4.5 * Math.sqrt(expected));
    }
  },
);

describe("a sampler", () => {
  test("gives one sequence however it is cut into calls", () => {
    const whole = [...draw("rice(kappa=3)", 9000)];
    fc.assert(
      fc.property(fc.array(fc.nat(3000), { maxLength: 3 }), (lengths) => {
        const source = sampler("rice(kappa=3)");
        const parts = lengths.flatMap((length, i) => [
          ...source.fill(i % 2 ? new Array(length) : new Float64Array(length)),
        ]);
        expect(parts).toEqual(whole.slice(0, parts.length));
      }),
      { numRuns: 20 },
    );
  });

  test("gives another sequence for each seed", () => {
    expect(new Set([0, 1, 11, 111].map((seed) => sampler("rayleigh", { seed }).fill([0])[0])).size).toBe(4);
  });

  test("repeats no value, since each has more random bits than a double holds", () => {
    expect(new Set(draw("rayleigh", 5e5)).size).toBe(5e5);
  });

  test.each([{ seed: 1.5 }, { sead: 1 }, 7])("refuses the options %o", (options) => {
    expect(() => sampler("rayleigh", options as never)).toThrow(InputError);
  });
});
