import { distribution } from "../../dist/index.js";
import { findPython } from "../peers.js";
import { race, rateOf } from "../race.js";

export default async function formulas() {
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
