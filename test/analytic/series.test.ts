import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { AccuracyError, InputError } from "../../src/model/errors.js";
import { expectClose, law, logUniform, mus, openLaws, QUANTITIES, withAnyOmega } from "./support.js";

const mixtures = withAnyOmega(openLaws.kappaMu, openLaws.etaMu);

function expectRoutesToAgree(expression: string, x: number, quantities: readonly (typeof QUANTITIES)[number][]): void {
  for (const name of quantities) {
    const [series, integral] = [law(expression, "series"), law(expression, "integral")].map((d) => d.evaluate(name, x));
    expect([series.method, integral.method]).toEqual(["series", "integral"]);
    expect(series.terms).toBeGreaterThan(0);
    expectClose(series.value, integral.value);
  }
}

describe("the series agree with the integral", () => {
  test("for ratios of κ-μ and η-μ laws", () => {
    const property = fc.property(mixtures, mixtures, logUniform(1e-3, 1e3), (x, y, z) => {
      expectRoutesToAgree(`${x} / ${y}`, z, QUANTITIES);
    });
    fc.assert(property);
  });

  test("for products of κ-μ and η-μ laws", () => {
    const property = fc.property(mixtures, mixtures, logUniform(1e-3, 2), (x, y, w) => {
      expectRoutesToAgree(`${x} * ${y}`, w, ["pdf", "cdf"]);
    });
    fc.assert(property, { numRuns: 50 });
  });

  test("for the far upper tail of a product", () => {
    expectRoutesToAgree("rice(kappa=2) * hoyt(eta=0.6)", 12, QUANTITIES);
  });

  test("for ratios and products of α-μ laws with equal α", () => {
    const property = fc.property(mus, mus, fc.constantFrom("*", "/"), logUniform(1e-3, 2), (a, b, operator, x) => {
      expectRoutesToAgree(`alpha-mu(alpha=2.7, mu=${a}) ${operator} alpha-mu(alpha=2.7, mu=${b})`, x, QUANTITIES);
    });
    fc.assert(property, { numRuns: 30 });
  });

  test("for α-μ ratios with unequal α, each way round, where the series is well conditioned", () => {
    const property = fc.property(
      logUniform(0.7, 2),
      logUniform(3, 6),
      mus,
      logUniform(1e-3, 0.2),
      (low, high, mu, z) => {
        const [x, y] = [`weibull(alpha=${low})`, `alpha-mu(alpha=${high}, mu=${mu})`];
        expectRoutesToAgree(`${x} / ${y}`, z, ["pdf", "cdf"]);
        expectRoutesToAgree(`${y} / ${x}`, 1 / z, ["pdf", "sf"]);
      },
    );
    fc.assert(property, { numRuns: 30 });
  });

  test("for an α-μ product with unequal α, clear of the poles", () => {
    const product = "alpha-mu(alpha=2, mu=1.3) * alpha-mu(alpha=3, mu=2.46)";
    fc.assert(fc.property(logUniform(1e-6, 0.5), (w) => expectRoutesToAgree(product, w, QUANTITIES)));
  });
});

test.for([
  ["a pole", "weibull(alpha=2) * weibull(alpha=4)", 0.5],
  ["cancellation", "alpha-mu(alpha=2, mu=5.3) * alpha-mu(alpha=3, mu=7.46)", 3],
  ["a long first term", "kappa-mu(kappa=0.0103, mu=8.89) / eta-mu(eta=0.0000603, mu=7.39)", 1.64],
] as const)("a series spoilt by %s is refused, and the default route answers", ([, expression, x]) => {
  expect(() => law(expression, "series").sf(x)).toThrow(AccuracyError);
  expectClose(law(expression).sf(x), law(expression, "integral").sf(x));
});

test("an expression without a series is refused at once", () => {
  expect(() => law("rice(kappa=3) / weibull(alpha=3)", "series")).toThrow(InputError);
});

test("the default takes a short ratio series and leaves a long one", () => {
  expect(law("rice(kappa=3) / hoyt(eta=0.5)").evaluate("cdf", 0.5).method).toBe("series");
  expect(law("rice(kappa=3000) / rice(kappa=3000)").evaluate("cdf", 1)).toMatchObject({ method: "integral", terms: 0 });
});
