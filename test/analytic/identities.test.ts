import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  alphas,
  etas,
  expectClose,
  kappas,
  law,
  logUniform,
  mus,
  openLaws,
  QUANTITIES,
  withAnyOmega,
} from "./support.js";

const xs = logUniform(0.01, 3);
const anyLaw = withAnyOmega(...Object.values(openLaws));
const anyPair = fc.tuple(anyLaw, fc.constantFrom("*", "/", "+"), anyLaw).map((parts) => parts.join(" "));
const FEW = { numRuns: 30 };

function expectSameLaw(first: string, second: string, x: number): void {
  for (const name of QUANTITIES) expectClose(law(first)[name](x), law(second)[name](x));
}

/** e^−z·I₀(z), as the mean of e^(z(cos θ − 1)) over a circle. */
function scaledBesselI0(z: number): number {
  const angles = Array.from({ length: 256 }, (_, k) => (2 * Math.PI * k) / 256);
  return angles.reduce((sum, angle) => sum + Math.exp(z * (Math.cos(angle) - 1)), 0) / angles.length;
}

describe("the families reduce to the classical laws", () => {
  test.for(["kappa-mu(kappa=0, mu=1)", "eta-mu(eta=1, mu=0.5)", "alpha-mu(alpha=2, mu=1)"])(
    "%s is Rayleigh",
    (text) => {
      const property = fc.property(xs, (x) => {
        expectClose(law(text).pdf(x), 2 * x * Math.exp(-x * x));
        expectClose(law(text).cdf(x), -Math.expm1(-x * x));
        expectClose(law(text).sf(x), Math.exp(-x * x));
      });
      fc.assert(property);
    },
  );

  test("κ-μ with μ = 1 is Rice", () => {
    const property = fc.property(kappas, xs, (kappa, x) => {
      const [direct, scaled] = [Math.sqrt(kappa), x * Math.sqrt(1 + kappa)];
      const rice = 2 * (1 + kappa) * x * Math.exp(-((scaled - direct) ** 2)) * scaledBesselI0(2 * direct * scaled);
      expectClose(law(`kappa-mu(kappa=${kappa}, mu=1)`).pdf(x), rice);
    });
    fc.assert(property);
  });

  test("η-μ with μ = ½ is Hoyt", () => {
    const property = fc.property(etas, xs, (eta, x) => {
      const [decay, argument] = [(1 + eta) ** 2, Math.abs(1 - eta * eta)].map((part) => (part * x * x) / (4 * eta));
      const hoyt = ((1 + eta) / Math.sqrt(eta)) * x * Math.exp(argument - decay) * scaledBesselI0(argument);
      expectClose(law(`eta-mu(eta=${eta}, mu=0.5)`).pdf(x), hoyt);
    });
    fc.assert(property);
  });

  test("κ → 0, η → 1 and α = 2 give Nakagami, whose tail is a Poisson sum for whole m", () => {
    const property = fc.property(fc.integer({ min: 1, max: 12 }), xs, (m, x) => {
      let [term, tail] = [Math.exp(-m * x * x), 0];
      for (let n = 1; n <= m; n++) [term, tail] = [(term * m * x * x) / n, tail + term];
      const spellings = [`kappa-mu(kappa=1e-9, mu=${m})`, `eta-mu(eta=0.999999999, mu=${m / 2})`];
      for (const text of [...spellings, `alpha-mu(alpha=2, mu=${m})`, `nakagami(m=${m})`]) {
        expectClose(law(text).sf(x), tail);
      }
    });
    fc.assert(property);
  });

  test("α-μ with μ = 1 is Weibull", () => {
    const property = fc.property(alphas, xs, (alpha, x) => {
      expectClose(law(`alpha-mu(alpha=${alpha}, mu=1, rhat=1.5)`).sf(x), Math.exp(-((x / 1.5) ** alpha)));
    });
    fc.assert(property);
  });
});

test("η and 1/η give the same law, as does format 2", () => {
  const property = fc.property(etas, mus, xs, (eta, mu, x) => {
    expectSameLaw(`eta-mu(eta=${eta}, mu=${mu})`, `eta-mu(eta=${1 / eta}, mu=${mu})`, x);
    expectSameLaw(`eta-mu(eta=${eta}, mu=${mu})`, `eta-mu(eta=${(1 - eta) / (1 + eta)}, mu=${mu}, format=2)`, x);
  });
  fc.assert(property);
});

test("omega is the mean power, and scales the envelope by its root", () => {
  const property = fc.property(fc.oneof(...Object.values(openLaws)), logUniform(1e-20, 1e20), xs, (open, omega, x) => {
    const [unit, scaled, root] = [law(`${open})`), law(`${open}, omega=${omega})`), Math.sqrt(omega)];
    expectClose(scaled.moment(2), omega);
    expectClose(scaled.cdf(x * root), unit.cdf(x));
    expectClose(scaled.pdf(x * root) * root, unit.pdf(x));
  });
  fc.assert(property);
});

test.for([
  ["kappa-mu", "kappa", kappas],
  ["eta-mu", "eta", etas],
] as const)("sums of %s powers stay in the family, by convolution as by sum()", ([family, name, values]) => {
  const property = fc.property(values, mus, mus, xs, (value, first, second, x) => {
    const power = (mu: number): string => `power(${family}(${name}=${value}, mu=${mu}, omega=${mu}))`;
    expectSameLaw(`${power(first)} + ${power(second)}`, power(first + second), x * (first + second));
    expectSameLaw(`sum(${power(first)}, 3)`, power(3 * first), 3 * x * first);
  });
  fc.assert(property, { numRuns: 15 });
});

test("a convolved sum of n exponential powers is Erlang", () => {
  // The factor none hides the family, so every count goes through the convolutions.
  const property = fc.property(fc.integer({ min: 2, max: 50 }), xs, (n, x) => {
    expectSameLaw(`sum(power(rayleigh * none), ${n})`, `power(nakagami(m=${n}, omega=${n}))`, n * x);
  });
  fc.assert(property, { numRuns: 8 });
});

test("P(X/Y ≤ z) = P(Y/X > 1/z)", () => {
  const property = fc.property(anyLaw, anyLaw, logUniform(1e-3, 1e3), (x, y, z) => {
    expectClose(law(`${x} / ${y}`).cdf(z), law(`${y} / ${x}`).sf(1 / z));
  });
  fc.assert(property, FEW);
});

test("the CDF rises, and the tails add up to 1", () => {
  const property = fc.property(fc.oneof(anyLaw, anyPair), xs, logUniform(1e-6, 3), (text, x, step) => {
    const { cdf, sf } = law(text);
    expect(Math.abs(cdf(x) + sf(x) - 1)).toBeLessThan(1e-12);
    expect(cdf(x * (1 + step))).toBeGreaterThanOrEqual(cdf(x));
    expect(sf(x * (1 + step))).toBeLessThanOrEqual(sf(x));
  });
  fc.assert(property, { numRuns: 60 });
});

test("the quantile inverts both tails", () => {
  const property = fc.property(fc.oneof(anyLaw, anyPair), logUniform(1e-15, 0.5), (text, p) => {
    const { cdf, sf, quantile } = law(text);
    expectClose(cdf(quantile(p)), p);
    expectClose(sf(quantile(1 - p)), 1 - (1 - p));
  });
  fc.assert(property, FEW);
});
