import { sampler } from "../../dist/index.js";
import { findPython } from "../peers.js";
import { expressionOf, race, rateOf } from "../race.js";

export default async function samples() {
  const numpy = findPython("numpy", "NumPy");
  const [block, blocks] = [1 << 15, 400];
  const target = new Float64Array(block);
  for (const [family, shape] of [
    ["kappa-mu", { kappa: 2 }],
    ["eta-mu", { eta: 0.3 }],
    ["alpha-mu", { alpha: 2.7 }],
  ]) {
    for (const mu of [0.7, 1.7]) {
      const law = { ...shape, mu };
      const source = sampler(expressionOf(family, law));
      const ours = () =>
        rateOf(block * blocks, () => {
          for (let i = 0; i < blocks; i++) source.fill(target);
          return target.reduce((sum, value) => sum + value) / block;
        });
      const theirs = () => numpy.measure("samples", { law, block, blocks });
      await race(`Samples, ${expressionOf(family, law)}`, ours, numpy?.name, theirs, 0.03);
    }
  }
}
