// Draws 1e8 samples of each law, and compares the body and both tails with the formula.
import { distribution, sampler } from "../dist/index.js";

const DRAWS = 1e8;
const BINS = 4096;
const TAILS = [1e-3, 1e-4, 1e-5, 1e-6];
/** Correct samplers exceed this many standard errors somewhere in about one run in 500. */
const LIMIT = 4.5;

const LAWS = [
  ...[0.3, 0.7, 1.7].flatMap((mu) => [
    `kappa-mu(kappa=2, mu=${mu})`,
    `eta-mu(eta=0.3, mu=${mu})`,
    `alpha-mu(alpha=2.7, mu=${mu})`,
  ]),
  "kappa-mu(kappa=500, mu=0.52)",
  "alpha-mu(alpha=0.8, mu=0.1)",
  "nakagami(m=200)",
  "rayleigh",
  "power(rayleigh)",
  "rice(kappa=3)",
  "hoyt(eta=0.2)",
  "weibull(alpha=3)",
  "lognormal(sigma=6)",
  "kappa-mu-shadowed(kappa=4, mu=0.7, m=1.5)",
  "fisher-snedecor(m=1.7, ms=2.5)",
  "alpha-kappa-mu(alpha=2.7, kappa=2, mu=0.7)",
  "alpha-eta-mu(alpha=1.5, eta=0.3, mu=0.7)",
  "twdp(kappa=10, delta=0.9)",
  "ftr(kappa=10, delta=0.6, m=2)",
  "best(rayleigh, 4, 2)",
];

function count(expression) {
  const { quantile } = distribution(expression);
  const edges = Float64Array.from({ length: BINS - 1 }, (_, i) => quantile((i + 1) / BINS));
  const [lows, highs] = [TAILS.map(quantile), TAILS.map((tail) => quantile(1 - tail))];
  const counts = { bins: new Float64Array(BINS), below: TAILS.map(() => 0), above: TAILS.map(() => 0) };
  const [source, block] = [sampler(expression), new Float64Array(1e5)];
  for (let done = 0; done < DRAWS; done += block.length) {
    source.fill(block);
    for (let i = 0; i < block.length; i++) {
      const x = block[i];
      let bin = 0;
      for (let step = BINS >> 1; step > 0; step >>= 1) bin += step * +(x > edges[bin + step - 1]);
      counts.bins[bin]++;
      for (let k = 0; x < lows[k]; k++) counts.below[k]++;
      for (let k = 0; x > highs[k]; k++) counts.above[k]++;
    }
  }
  return counts;
}

const score = (observed, expected) => (observed - expected) / Math.sqrt(expected);
const show = (scores) => scores.map((z) => z.toFixed(1).padStart(5)).join("");

console.log(`In standard errors: χ² over ${BINS} bins, then the counts in each tail at ${TAILS.join(", ")}`);
for (const expression of LAWS) {
  const { bins, below, above } = count(expression);
  const chiSquare = bins.reduce((sum, observed) => sum + score(observed, DRAWS / BINS) ** 2, 0);
  const body = (chiSquare - (BINS - 1)) / Math.sqrt(2 * (BINS - 1));
  const [lower, upper] = [below, above].map((side) => side.map((observed, k) => score(observed, DRAWS * TAILS[k])));
  const passes = [body, ...lower, ...upper].every((z) => Math.abs(z) < LIMIT);
  console.log(
    `${expression.padEnd(44)}${show([body])}  lower${show(lower)}  upper${show(upper)}${passes ? "" : "  FAILS"}`,
  );
  if (!passes) process.exitCode = 1;
}
