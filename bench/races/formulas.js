import { distribution, evaluate } from "../../dist/index.js";
import { findPython } from "../peers.js";
import { race, rateOf } from "../race.js";

export default async function formulas() {
  await distributions();
  await meijerCurves();
}

async function distributions() {
  const scipy = findPython("scipy", "SciPy");
  const points = Array.from({ length: 200 }, (_, i) => 0.05 * 100 ** (i / 199));
  let laws = 0;
  for (const [name, operation] of [
    ["Ratio", "/"],
    ["Product", "*"],
  ]) {
    // Each curve has parameters of its own, so that it pays for its preparation and finds nothing remembered.
    const curve = () => {
      const nudge = 1e-13 * ++laws;
      const { cdf } = distribution(
        `kappa-mu(kappa=${2 + nudge}, mu=1.7) ${operation} eta-mu(eta=${0.3 + nudge}, mu=0.8)`,
      );
      return points.reduce((sum, x) => sum + cdf(x), 0);
    };
    const ours = () => rateOf(30 * points.length, () => Array.from({ length: 30 }, curve)[0]);
    const theirs = () => scipy.measure("cdf", { operation, kappa_mu: [2, 1.7], eta_mu: [0.3, 0.8], points });
    await race(`${name} CDF, kappa-mu and eta-mu, 200 points`, ours, scipy?.name, theirs, 1e-9);
  }
}

async function meijerCurves() {
  const mpmath = findPython("mpmath", "mpmath");
  const points = Array.from({ length: 200 }, (_, i) => 0.01 * 1e4 ** (i / 199));
  for (const [name, lists] of [
    ["outage with pointing error", "[[1], [7.64]], [[6.64, 5.6, 1.88], [0]]"],
    ["Nakagami capacity", "[[-2.5], [-1.5]], [[0, -2.5, -2.5], []]"],
  ]) {
    const [a, b] = JSON.parse(`[${lists}]`);
    const curve = () => points.reduce((sum, z) => sum + evaluate(`meijerg(${lists}, z)`, { z }), 0);
    const ours = () => rateOf(5 * points.length, () => Array.from({ length: 5 }, curve)[0]);
    const theirs = () => mpmath.measure("meijer_g", { a, b, points });
    await race(`Meijer G, ${name}, 200 points`, ours, mpmath?.name, theirs, 1e-10);
  }
}
