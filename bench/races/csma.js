import { findPython } from "../peers.js";
import { expressionOf, race, runRate } from "../race.js";

export default async function csma() {
  const numpy = findPython("numpy", "NumPy");
  const channel = { load: 10, propagation: 0.1, threshold: 4 };
  for (const [family, law] of [
    ["kappa-mu", { kappa: 2, mu: 1.7 }],
    ["eta-mu", { eta: 0.3, mu: 1.7 }],
    ["rayleigh", {}],
  ]) {
    const fading = expressionOf(family, law);
    const ours = () => runRate({ kind: "csma", fading, ...channel }, 2e7);
    for (const method of ["arrivals", "counts"]) {
      const theirs = () => numpy.measure("csma", { law, method, ...channel });
      await race(`CSMA busy periods, ${fading}`, ours, numpy && `${numpy.name}, ${method}`, theirs, 0.01);
    }
  }
}
