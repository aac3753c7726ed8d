import { run } from "../../dist/index.js";
import { findPython } from "../peers.js";
import { expressionOf, race, rateOf, runRate } from "../race.js";

export default async function link() {
  const [numpy, scipy] = [findPython("numpy", "NumPy"), findPython("scipy", "SciPy")];
  const law = { kappa: 2, mu: 1.7 };
  for (const [modulation, levels] of [
    ["qpsk", 2],
    ["16-qam", 4],
  ]) {
    const ours = () => runRate({ kind: "link", fading: expressionOf("kappa-mu", law), snr: 4, modulation }, 2e7);
    const theirs = () => numpy.measure("link", { law, snr: 4, levels, block: 1 << 14, blocks: 200 });
    await race(`Symbols, ${modulation} under kappa-mu`, ours, numpy?.name, theirs, 0.02);
  }

  const snrs = Array.from({ length: 200 }, (_, i) => 10 ** (i / 50));
  let laws = 0;
  // Each curve has parameters of its own, so that it finds nothing remembered.
  const curve = async () => {
    const fading = expressionOf("kappa-mu", { ...law, kappa: law.kappa + 1e-13 * ++laws });
    const { points } = await run({ kind: "link", fading, sweep: { snr: snrs } }, { only: "analytic", workers: 1 });
    return points.reduce((sum, { metrics }) => sum + metrics.bitErrorRate.analytic, 0);
  };
  for (let i = 0; i < 5; i++) await curve();
  const theirs = () => scipy.measure("error_curve", { ...law, snrs });
  await race(
    "Error rate of BPSK under kappa-mu, 200 points",
    () => rateOf(snrs.length, curve),
    scipy?.name,
    theirs,
    1e-9,
  );
}
