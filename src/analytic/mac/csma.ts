import type { FormulaModel } from "../../model/experiment/key.js";
import type { InfiniteCsmaScenario } from "../../model/kinds/csma.js";
import type { PerMetric } from "../../model/kinds/registry.js";
import { logPoisson } from "../numerics/gamma.js";
import type { Prediction } from "../prediction.js";
import { Capture } from "./capture.js";

/**
 * Unslotted nonpersistent CSMA (Kleinrock and Tobagi 1975) with capture. A busy period holds n further packets with
 * probability R_n = e^(−aG)·(aG)^n/n!, and S = G·(R₀ + Σ R_n·k_n·c_n) / (G(1 + 2a) + e^(−aG)).
 */
export function predictCsma(scenario: InfiniteCsmaScenario, model: FormulaModel): PerMetric<Prediction> {
  const { channel, load, propagation: delay } = scenario;
  const capture = new Capture(channel, model);
  const mean = delay * load;
  const alone = Math.exp(-mean);
  const weight = (n: number): number => Math.exp(logPoisson(n, mean));
  const overlaps = { mode: mean, deviation: Math.sqrt(mean), max: Infinity, weight };
  const captured = mean > 0 ? capture.average(overlaps, (n) => capture.anySurvives(n), 0) : 0;
  const note = mean > 0 ? capture.approximation(Infinity) : undefined;
  const quality = { exact: !note, note };
  const throughput = { value: (load * (alone + captured)) / (load * (1 + 2 * delay) + alone), ...quality };
  if (mean === 0) return { throughput };
  return { throughput, captureProbability: { value: Math.min(1, captured / -Math.expm1(-mean)), ...quality } };
}
