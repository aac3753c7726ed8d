import { lawOf } from "../../dist/analytic/expression/formulas.js";
import { meanErrorRate } from "../../dist/analytic/link/averages.js";
import { errorSlopes } from "../../dist/analytic/link/error-slopes.js";
import { run } from "../../dist/index.js";
import { parseExpression } from "../../dist/model/expression/parse.js";
import { MODULATIONS } from "../../dist/model/phy/modulations.js";
import { brief } from "../../dist/model/values/quantity.js";
import { findPython } from "../peers.js";
import { expressionOf, race, rateOf, row, runRate } from "../race.js";

const CURVES = 20;

/** A first error-rate curve with every default, beside the same under plain sampling, which leaves its tail unsettled. */
async function defaultCurve() {
  const sweep = { snr: { from: "0 dB", to: "50 dB", points: 11 } };
  const curve = { kind: "link", fading: "kappa-mu(kappa=2, mu=1.5)", modulation: "qpsk", sweep };
  const timed = async (keys) => {
    const start = process.cpuUsage();
    const { points } = await run({ ...curve, ...keys }, { workers: 1 });
    const { user, system } = process.cpuUsage(start);
    const seconds = (user + system) / 1e6;
    return { seconds, settled: points.filter(({ precisionReached }) => precisionReached).length };
  };
  const [auto, plain] = [await timed({}), await timed({ method: "plain" })];
  row(
    `The default curve, ${auto.settled} of ${sweep.snr.points} points settled`,
    `${brief(auto.seconds, 3)} s`,
    `method: plain: ${brief(plain.seconds, 3)} s, ${plain.settled} settled`,
    `${brief(plain.seconds / auto.seconds, 3)}×`,
  );
}

/**
 * An amplify-and-forward relay: its simulation beside NumPy, and the time of its outage curve by formula. Half of the
 * simulation is arithmetic on blocks, for which NumPy has vector instructions and JavaScript has none.
 */
async function relay(numpy, family, law) {
  const hops = { X: `power(${expressionOf(family, law)})`, Y: "power(rayleigh)" };
  const link = { kind: "link", let: hops, gain: "X*Y/(X + Y + 1/snr)", metrics: ["outage"] };
  const ours = () => runRate({ ...link, snr: 10, method: "plain" }, 4e7);
  const theirs = () => numpy.measure("relay", { law, snr: 10, block: 1 << 14, blocks: 1200 });
  await race(`Outage of a relay, ${family} and rayleigh`, ours, numpy?.name, theirs, 0.01);

  const sweep = { snr: { from: "0 dB", to: "40 dB", points: 200 } };
  const { rate } = await rateOf(1, () => run({ ...link, sweep }, { only: "analytic", workers: 1 }));
  row("Its curve of 200 points, by formula", `${brief(1 / rate, 3)} s`);
}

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

  await relay(numpy, "nakagami", { m: 2 });
  await relay(numpy, "kappa-mu", law);
  await defaultCurve();

  const snrs = Array.from({ length: 200 }, (_, i) => 10 ** (i / 50));
  let laws = 0;
  // Each curve has parameters of its own, so that it finds nothing remembered.
  const newGain = () => `power(${expressionOf("kappa-mu", { ...law, kappa: law.kappa + 1e-13 * ++laws })})`;
  const formula = () => {
    const [gain, [slope]] = [lawOf(parseExpression(newGain())), errorSlopes(MODULATIONS.bpsk)];
    return snrs.reduce((sum, snr) => sum + meanErrorRate(gain, snr, slope), 0);
  };
  const wholeRun = async () => {
    const { points } = await run(
      { kind: "link", gain: newGain(), sweep: { snr: snrs } },
      { only: "analytic", workers: 1 },
    );
    return points.reduce((sum, { metrics }) => sum + metrics.bitErrorRate.analytic, 0);
  };
  const theirs = () => scipy.measure("error_curve", { ...law, snrs });
  for (const [label, curve] of [
    ["Error rate of BPSK under kappa-mu, 200 points", formula],
    ["The same as a whole run, with all four metrics", wholeRun],
  ]) {
    const ours = () =>
      rateOf(CURVES * snrs.length, async () => {
        for (let i = 1; i < CURVES; i++) await curve();
        return curve();
      });
    await race(label, ours, scipy?.name, theirs, 1e-9);
  }
}
