import fc from "fast-check";
import { test } from "vitest";
import { readJsonLines } from "../data.js";
import { expectClose, formula, kappas, law, logUniform, mus, predictionsOf, QUANTITIES } from "./support.js";

const rows = [...readJsonLines("link.jsonl"), ...readJsonLines("modulations.jsonl")];

test.each(rows.filter(({ expr }) => expr))("$expr at $x has its reference values", (row) => {
  for (const quantity of QUANTITIES) expectClose(law(row.expr)[quantity](row.x), row[quantity]);
});

test.each(rows.filter(({ experiment }) => experiment))("the link $experiment has its reference values", (row) => {
  for (const [metric, truth] of Object.entries(row.metrics)) expectClose(formula(metric, row.experiment), truth, 1e-9);
});

const REDUCTIONS = {
  "κ-μ shadowed at m = μ is Nakagami": (k, mu) => [
    `kappa-mu-shadowed(kappa=${k}, mu=${mu}, m=${mu})`,
    `nakagami(${mu})`,
  ],
  "κ-μ shadowed at m = μ/2 is η-μ": (k, mu) => [
    `kappa-mu-shadowed(kappa=${k}, mu=${2 * mu}, m=${mu})`,
    `eta-mu(eta=${1 / (1 + 2 * k)}, mu=${mu})`,
  ],
  "FTR with one wave is Rician shadowed": (k, m) => [
    `ftr(kappa=${k}, delta=0, m=${m})`,
    `kappa-mu-shadowed(kappa=${k}, mu=1, m=${m})`,
  ],
  "FTR with m = 1 is Hoyt": (k) => [`ftr(kappa=${k}, delta=0.6, m=1)`, `hoyt(${(1 + 0.4 * k) / (1 + 1.6 * k)})`],
  "TWDP with a faint second wave is Rice": (k) => [`twdp(kappa=${k}, delta=1e-9)`, `rice(${k})`],
  "α-κ-μ without dominant waves is α-μ": (_, mu) => [
    `alpha-kappa-mu(alpha=2.7, kappa=0, mu=${mu})`,
    `alpha-mu(alpha=2.7, mu=${mu})`,
  ],
  "α-η-μ at η = 1 is α-μ": (_, mu) => [`alpha-eta-mu(alpha=1.5, eta=1, mu=${mu})`, `alpha-mu(alpha=1.5, mu=${2 * mu})`],
  "a factor is a mean power": (k, c) => [`${c} * rice(K=${k})`, `rician(kappa=${k}, omega=${c * c})`],
  "a power of Rayleigh is Weibull": (_, a) => [`rayleigh^${2 / a}`, `alpha-mu(alpha=${a}, mu=1, rhat=1)`],
  "the best of two is their maximum": (k) => [`best(rice(${k}), 2)`, `max(rice(${k}), rice(${k}))`],
  "the worst of three Rayleigh is Rayleigh": (_, w) => [`best(rayleigh(omega=${w}), 3, 3)`, `rayleigh(omega=${w / 3})`],
  "a minimum is the inverse of a maximum": (k, m) => [
    `min(rice(${k}), nakagami(${m}))`,
    `1 / max(1 / rice(${k}), nakagami(${m})^-1)`,
  ],
};

test.each(Object.entries(REDUCTIONS))("%s", (_, pair) => {
  const property = fc.property(kappas, mus, logUniform(0.05, 2.5), (kappa, mu, x) => {
    const [general, special] = pair(kappa, mu).map((expression) => law(expression));
    for (const quantity of QUANTITIES) expectClose(general[quantity](x), special[quantity](x), 2e-10);
  });
  fc.assert(property, { numRuns: 6 });
});

test("Rayleigh fading gives the textbook error rates at any SNR", () => {
  const property = fc.property(logUniform(1e-6, 1e20), (snr) => {
    const rate = (modulation) => formula("bitErrorRate", { kind: "link", snr, modulation });
    expectClose(rate("bpsk"), 1 / (2 * (1 + snr) * (1 + Math.sqrt(snr / (1 + snr)))), 1e-9);
    expectClose(rate("dpsk"), 1 / (2 * (1 + snr)), 1e-9);
    expectClose(rate("bfsk"), 1 / (2 + snr), 1e-9);
  });
  fc.assert(property, { numRuns: 20 });
});

// The mean of Q(√(2cγ)) is (1 − √(cγ̄/(1 + cγ̄)))/2, which tends to 1/(4cγ̄). DQPSK has (1 − γ̄/√(2(1 + γ̄)² − γ̄²))/2.
const meanQ = (mean) => 1 / (2 * (1 + mean) * (1 + Math.sqrt(mean / (1 + mean))));

test.each([
  ["ook", meanQ(5), 1 / 2],
  ["4-pam", (3 * meanQ(4) + 2 * meanQ(36) - meanQ(100)) / 4, (3 / 0.4 + 2 / 3.6 - 1 / 10) / 16],
  ["dqpsk", (1 - 20 / Math.sqrt(2 * 21 ** 2 - 20 ** 2)) / 2, 1 / 2],
])("%s has its closed form and its asymptote under Rayleigh fading, by Eb/N0", (modulation, truth, height) => {
  const { metrics } = predictionsOf({ kind: "link", modulation, snr: 10, snrPer: "bit" });
  expectClose(metrics.bitErrorRate.value, truth, 1e-9);
  expectClose(metrics.bitErrorRate.asymptote, height / 10, 1e-9);
});
